// The stretch of a bar under unit stress, solved in the same process.
// Run, with MATFIELD the distribution's folder:
//   java -cp "$MATFIELD/lib/*:$MATFIELD/bundles/*" examples/scripting/Bar.java
import java.util.Arrays;
import org.matfield.api.field.PreparedField;
import org.matfield.api.mesh.Grid;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Sampling;
import org.matfield.api.study.Estimate;
import org.matfield.standalone.Matfield;

public class Bar {
  public static void main(String[] arguments) {
    Matfield matfield = new Matfield();
    Grid bar = Grid.of(new int[] {20}, new double[] {1}, new double[] {0.5});
    FieldModel model = FieldModel.builder()
        .correlation(Correlation.gaussian(4))
        .field("E", Marginal.lognormal(1, 0.2))
        .build();
    PreparedField field = matfield.fields().prepare(bar, model);
    Estimate mean = matfield.studies()
        .estimate(field, Sampling.mirrored(200, 1),
            sample -> new double[] {Arrays.stream(sample.values("E")).map(e -> 1 / e).sum()})
        .get(0)
        .mean();
    System.out.println("mean " + mean.valueText() + ", 95% interval " + mean.intervalText());
  }
}
