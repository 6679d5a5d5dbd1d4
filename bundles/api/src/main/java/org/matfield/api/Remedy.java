package org.matfield.api;

/**
 * A choice of the caller's, outside the job, that may cure an error. Each front end has its own
 * words for it.
 */
public enum Remedy {
  /** Write into another folder. */
  ANOTHER_FOLDER,
  /** Replace matfield's own files in the folder, and so any study there. */
  FORCE,
  /** Allow more memory. */
  MORE_MEMORY
}
