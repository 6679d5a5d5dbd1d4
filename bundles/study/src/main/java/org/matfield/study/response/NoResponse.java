package org.matfield.study.response;

/** Why a sample has no value for a response. The message names the file and the remedy. */
public final class NoResponse extends Exception {
  private static final long serialVersionUID = 1L;

  NoResponse(String reason) {
    super(reason);
  }
}
