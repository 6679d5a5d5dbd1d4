package org.netlib.err;

/**
 * Takes the place of the Java LAPACK's handler of bad arguments, which would end the host's JVM.
 */
public final class Xerbla {
  private Xerbla() {}

  /** Called by name from the translated Fortran. */
  @SuppressWarnings("DoNotCallSuggester")
  public static void xerbla(String routine, int argument) {
    throw new IllegalArgumentException(routine.trim() + " refused its argument " + argument);
  }
}
