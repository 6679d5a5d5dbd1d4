package org.matfield.benchmarks;

import java.util.concurrent.TimeUnit;
import org.matfield.api.mesh.Grid;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Sampling;
import org.matfield.fields.RandomFields;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * The service in a warm JVM, as a host calls it: 100 samples of a lognormal field on 96,000
 * elements, in memory.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3)
@Measurement(iterations = 3)
public class FieldBenchmark {
  /** The correlation model. */
  @Param({"gaussian", "exponential"})
  public String model = "gaussian";

  /** Prepares and samples. */
  @Benchmark
  public void prepareAndSample(Blackhole sink) {
    Mesh block = Grid.of(new int[] {60, 40, 40}, new double[] {1, 1, 1}, new double[3]);
    FieldModel fields =
        FieldModel.builder()
            .correlation(Correlation.of(model, 20))
            .field("E", Marginal.lognormal(210_000, 0.15))
            .build();
    new RandomFields()
        .prepare(block, fields)
        .sample(Sampling.mirrored(100, 1))
        .forEach(sample -> sink.consume(sample.values("E")));
  }
}
