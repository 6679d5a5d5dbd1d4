import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.matfield.api.Execution;
import org.matfield.api.field.PreparedField;
import org.matfield.api.job.Reliability;
import org.matfield.api.mesh.Grid;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Sampling;
import org.matfield.api.study.ReliabilityReport;
import org.matfield.standalone.Matfield;

/**
 * The in-process half of reliability.py. It prints a line of solves and probability for each seed.
 */
final class SmallProbabilities {
  private SmallProbabilities() {}

  /**
   * Takes the problem, its elements, length, cov and limit, the method, and the number of seeds.
   */
  public static void main(String[] words) {
    int size = Integer.parseInt(words[1]);
    ToDoubleFunction<double[]> response =
        words[0].equals("bar")
            ? a ->
                IntStream.range(0, size)
                    .mapToDouble(i -> (size - i - 0.5) / size / size / a[i])
                    .sum()
            : a -> 1 / Arrays.stream(a).min().orElseThrow();
    Matfield matfield = new Matfield();
    PreparedField field =
        matfield
            .fields()
            .prepare(
                Grid.of(new int[] {size}, new double[] {1.0 / size}, new double[1]),
                FieldModel.builder()
                    .correlation(
                        Correlation.exponential(Double.parseDouble(words[2]))
                            .inSpace(Correlation.Space.GAUSSIAN))
                    .field("a", Marginal.lognormal(1, Double.parseDouble(words[3])))
                    .expansion(Expansion.DEFAULT.withRemainder(Expansion.Remainder.SAMPLE))
                    .build());
    Reliability question =
        Reliability.above("y", Double.parseDouble(words[4]))
            .withMethod(Reliability.Method.valueOf(words[5]))
            .withSolves(200_000);
    List<ReliabilityReport> all =
        IntStream.rangeClosed(1, Integer.parseInt(words[6]))
            .parallel()
            .mapToObj(
                seed ->
                    matfield
                        .studies()
                        .reliability(
                            field,
                            Sampling.of(Sampling.Design.ORTHOGONAL, 100, seed),
                            question,
                            sample -> response.applyAsDouble(sample.values("a")),
                            Execution.defaults()))
            .toList();
    all.forEach(
        found ->
            System.out.println(
                String.format(Locale.ROOT, "%d %e", found.solves(), found.probability().value())));
  }
}
