package org.matfield.fields.marginal;

import java.util.function.Function;
import org.matfield.api.InputException;
import org.matfield.api.model.Parameters;
import org.matfield.api.spi.Distribution;

/** The {@code mean} of a job's field, with its {@code std} or {@code cov}. */
record Moments(double mean, double std) {
  static Moments of(Parameters parameters) {
    double mean = parameters.number("mean");
    if (parameters.has("cov") == parameters.has("std")) {
      throw InputException.atKey(
          "cov",
          parameters.has("cov")
              ? "and std both give the scatter. Keep one of them."
              : "is missing. Give the scatter as cov (standard deviation over mean) or as std.");
    }
    String key = parameters.has("cov") ? "cov" : "std";
    double scatter = parameters.number(key);
    if (scatter < 0) {
      throw InputException.atKey(key, "is " + scatter + ". Give 0 or more.");
    }
    if (key.equals("cov") && mean == 0) {
      throw InputException.atKey(key, "has no meaning where the mean is 0. Give std instead.");
    }
    double std = key.equals("cov") ? scatter * Math.abs(mean) : scatter;
    if (Math.abs(mean) + std > 1e150) {
      throw InputException.atKey(
          "mean",
          "is "
              + mean
              + " with a standard deviation of "
              + std
              + ", too large to compute with. Change the units.");
    }
    return new Moments(mean, std);
  }

  /** The moments of a property that cannot be negative. */
  static Moments positive(Parameters parameters) {
    parameters.positive("mean");
    Moments moments = of(parameters);
    if (moments.cov() > 5) {
      throw InputException.atKey(
          parameters.has("cov") ? "cov" : "std",
          "makes the standard deviation "
              + moments.cov()
              + " times the mean, and the limit is 5. Give cov as a fraction: 0.15, not 15.");
    }
    return moments;
  }

  /** Refuses keys that belong to another way of giving the same distribution. */
  static void exclude(Parameters parameters, String given, String... others) {
    for (String other : others) {
      if (parameters.has(other)) {
        throw InputException.atKey(
            other, "cannot be given together with " + given + ". Remove one or the other.");
      }
    }
  }

  /** Refuses bounds in the wrong order. */
  static void requireOrdered(double min, double max) {
    if (min >= max) {
      throw InputException.atKey(
          "max", "is " + max + ". Give a number above min, which is " + min + ".");
    }
  }

  double cov() {
    return std / mean;
  }

  /** The distribution with these moments, or a constant if they have no scatter. */
  Distribution unlessConstant(Function<Moments, Distribution> family) {
    return std == 0 ? new Normal(mean, 0) : family.apply(this);
  }
}
