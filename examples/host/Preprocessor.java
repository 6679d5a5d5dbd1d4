import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.matfield.api.host.HostAction;
import org.matfield.api.host.HostModel;
import org.matfield.api.host.PropertyChange;
import org.matfield.api.mesh.ElementShape;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.mesh.MeshBuilder;
import org.matfield.api.model.Field;
import org.matfield.api.model.Material;
import org.matfield.api.model.MaterialProperty;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** All that a preprocessor needs to host matfield. Its model is a truss of three steel bars. */
@Component(service = {})
public class Preprocessor implements HostModel {
  /** The menu. Actions come and go with their bundles. */
  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public final List<HostAction> actions = new CopyOnWriteArrayList<>();

  public double[] young = {210e3, 210e3, 210e3};
  private final Deque<double[]> history = new ArrayDeque<>();

  /** Call this when the user picks an entry of the menu. */
  public void pick(int entry) {
    actions.get(entry).start(this);
  }

  @Override
  public Mesh mesh() {
    MeshBuilder mesh = Mesh.builder();
    mesh.addNode(0, 0, 0);
    for (int bar = 0; bar < young.length; bar++) {
      mesh.addElement(bar + 1, ElementShape.LINE2, bar, mesh.addNode(bar + 1, 0, 0));
    }
    return mesh.addToSet("all", 0, 1, 2).addToSet("picked", 1, 2).build();
  }

  @Override
  public List<String> selection() {
    return List.of("picked");
  }

  @Override
  public List<Material> materials() {
    return List.of(new Material("steel", Map.of(MaterialProperty.YOUNG, 210e3), List.of("all")));
  }

  @Override
  public void apply(PropertyChange change) {
    history.push(young.clone());
    for (Field field : change.job().model().fields()) {
      double[] values = change.spread(field.name(), young.length);
      for (int bar = 0; bar < young.length; bar++) {
        if (field.property().orElse("").equals("young") && !Double.isNaN(values[bar])) {
          young[bar] = field.relative() ? young[bar] * values[bar] : values[bar];
        }
      }
    }
  }

  public void undo() {
    young = history.pop();
  }
}
