package org.matfield.report;

import org.matfield.api.field.RandomFieldService;
import org.matfield.api.spi.OutputFormat;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Writes {@code report.html}, with any results of a study. */
@Component
public final class ReportOutput implements OutputFormat {
  private final RandomFieldService fields;

  /** The format. */
  @Activate
  public ReportOutput(@Reference RandomFieldService fields) {
    this.fields = fields;
  }

  @Override
  public String name() {
    return "report";
  }

  @Override
  public SampleWriter writer(OutputRequest request) {
    return new ReportWriter(request, fields);
  }

  @Override
  public boolean showsStudy() {
    return true;
  }
}
