package org.matfield.api.fit;

import org.osgi.annotation.versioning.ProviderType;

/** Shows a fit and its diagnostics as a web page. */
@ProviderType
public interface FitPage {
  /** The text of a page that needs no other file. */
  String html(Fit fit, Readings readings);
}
