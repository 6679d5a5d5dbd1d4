package org.matfield.report;

import org.matfield.api.field.RandomFieldService;
import org.matfield.api.spi.OutputFormat;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.matfield.api.study.StudyPage;
import org.matfield.api.study.StudyReport;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Writes {@code report.html}, and adds a study's results to it. */
@Component
public final class ReportOutput implements OutputFormat, StudyPage {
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
  public String fileName() {
    return ReportWriter.FILE;
  }

  @Override
  public String withResults(String text, StudyReport study) {
    int start = text.indexOf(ReportWriter.RESULTS_START);
    int end = text.indexOf(ReportWriter.RESULTS_END);
    return start < 0 || end < start
        ? text
        : text.substring(0, start)
            + ReportWriter.RESULTS_START
            + "\n"
            + StudySection.text(study)
            + text.substring(end);
  }
}
