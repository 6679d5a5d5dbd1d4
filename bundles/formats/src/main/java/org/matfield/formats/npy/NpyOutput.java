package org.matfield.formats.npy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.matfield.api.field.Sample;
import org.matfield.api.model.Field;
import org.matfield.api.spi.OutputFiles;
import org.matfield.api.spi.OutputFormat;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.osgi.service.component.annotations.Component;

/** Writes each field as {@code <field>.npy}, samples by elements. */
@Component
public final class NpyOutput implements OutputFormat {
  /** Values are mapped and written in runs that stay in the processor's cache. */
  private static final int RUN = 32_768;

  /** The format. */
  public NpyOutput() {}

  @Override
  public String name() {
    return "npy";
  }

  @Override
  public SampleWriter writer(OutputRequest request) {
    return new FieldArrays(request);
  }

  private static final class FieldArrays implements SampleWriter {
    private final OutputRequest request;
    private final List<String> names;
    private final int elements;
    private final int runs;
    private final List<Lane> lanes = new ArrayList<>();
    private final List<FileChannel> channels = new ArrayList<>();
    private long row;

    /** One thread's buffers. */
    private final class Lane {
      final double[] values = new double[Math.min(RUN, elements)];
      final ByteBuffer bytes =
          ByteBuffer.allocateDirect(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    }

    FieldArrays(OutputRequest request) {
      this.request = request;
      names = request.field().model().fields().stream().map(Field::name).toList();
      elements = request.field().mesh().size();
      runs = (elements + RUN - 1) / RUN;
    }

    @Override
    public List<String> runFiles() {
      return names.stream().map(name -> name + ".npy").toList();
    }

    @Override
    public long bytes() {
      return names.size() * (Npy.HEADER + 8L * elements * request.samples());
    }

    @Override
    public void write(Sample sample, OutputFiles files) throws IOException {
      if (row == 0) {
        for (String name : runFiles()) {
          channels.add(files.runFile(name));
          Npy.writeHeader(files.runFile(name), request.samples(), elements);
        }
        Stream.generate(Lane::new)
            .limit(runs == 1 ? 1 : request.execution().threads())
            .forEach(lanes::add);
      }
      AtomicInteger next = new AtomicInteger();
      request
          .execution()
          .forEach(
              lanes.size(),
              lane -> {
                for (int task = next.getAndIncrement();
                    task < runs * names.size();
                    task = next.getAndIncrement()) {
                  writeRun(sample, task % names.size(), task / names.size() * RUN, lanes.get(lane));
                }
              });
      row++;
    }

    private void writeRun(Sample sample, int field, int from, Lane lane) {
      int count = Math.min(RUN, elements - from);
      sample.copyValues(names.get(field), from, count, lane.values);
      try {
        Npy.write(channels.get(field), row * elements + from, lane.values, count, lane.bytes);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
