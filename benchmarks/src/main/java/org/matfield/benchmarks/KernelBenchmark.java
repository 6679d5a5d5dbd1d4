package org.matfield.benchmarks;

import java.util.concurrent.TimeUnit;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Exponentials;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.Parallel;
import org.matfield.numerics.RandomStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The two inner loops of an expansion, on one thread and one tile of elements. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
  private static final Matrix DRAWS = Matrix.wrap(RandomStream.of(1, 1).normals(96 * 200), 96, 200);
  private static final double[] NUMBERS = RandomStream.of(1, 2).normals(200 * 256);
  private static final Matrix TILE = Matrix.wrap(NUMBERS, 200, 256);

  /** The back end under test. */
  @State(Scope.Benchmark)
  public static class Choice {
    /** Its name. */
    @Param({"plain", "vector", "system"})
    public String name = "plain";

    Backend backend = Backend.plain(Parallel.SERIAL);

    /** Loads it. */
    @Setup
    public void load() {
      if (!name.equals("plain")) {
        backend = Backend.fastest(name.equals("system"), Parallel.SERIAL);
      }
    }
  }

  /** 96 draws of 200 modes on 256 elements: 9.8 million floating-point operations. */
  @Benchmark
  public Matrix product(Choice choice) {
    return choice.backend.multiply(DRAWS, TILE);
  }

  /** 51,200 exponentials. */
  @Benchmark
  public double[] exponentials() {
    double[] values = NUMBERS.clone();
    Exponentials.of(values, values.length);
    return values;
  }
}
