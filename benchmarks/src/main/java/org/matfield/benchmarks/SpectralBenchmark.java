package org.matfield.benchmarks;

import java.util.concurrent.TimeUnit;
import org.matfield.api.field.Ensemble;
import org.matfield.api.mesh.Grid;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Sampling;
import org.matfield.api.model.Spectral;
import org.matfield.fields.RandomFields;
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

/** One Gaussian sample on 256³ points, in memory, within a heap of 1.2 GB. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx1200m", "-Xms1200m"})
@Warmup(iterations = 2)
@Measurement(iterations = 5)
@SuppressWarnings("NullAway.Init") // JMH runs the set-up.
public class SpectralBenchmark {
  /** Whether the field repeats, or is padded. */
  @Param({"true", "false"})
  public boolean periodic;

  private Ensemble ensemble;

  /** Finds the spectrum. */
  @Setup
  public void prepare() {
    Mesh cube = Grid.of(new int[] {256, 256, 256}, new double[] {1, 1, 1}, new double[3]);
    FieldModel model =
        FieldModel.builder()
            .correlation(Correlation.gaussian(4))
            .field("g", Marginal.normal(0, 1))
            .expansion(
                Expansion.DEFAULT.withSpectral(
                    periodic ? Spectral.DEFAULT.asPeriodic() : Spectral.DEFAULT))
            .build();
    ensemble = new RandomFields().prepare(cube, model).sample(Sampling.mirrored(1, 1));
  }

  /** Draws the sample. */
  @Benchmark
  public double[] sample() {
    return ensemble.get(1).values("g");
  }
}
