package org.matfield.api.study;

import java.util.concurrent.CancellationException;

/**
 * A study was cancelled while it was solving. What is solved stays in its folder, and the same call
 * goes on from there.
 */
public final class StudyCancelledException extends CancellationException {
  private static final long serialVersionUID = 1L;

  /** Takes how far the study has come, in words for the user. */
  public StudyCancelledException(String state) {
    super(state);
  }
}
