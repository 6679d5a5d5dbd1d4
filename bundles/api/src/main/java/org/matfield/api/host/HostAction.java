package org.matfield.api.host;

import org.osgi.annotation.versioning.ConsumerType;

/** An entry for a preprocessor's menu. It is a service that may come and go. */
@ConsumerType
public interface HostAction {
  /** The entry's text. */
  String label();

  /** Starts the action and returns at once. Any thread may call it. */
  void start(HostModel model);
}
