package org.matfield.workbench;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.matfield.api.Execution;
import org.matfield.api.InputException;

class OpenFolderTest {
  @Test
  void theJobBesideAFolderDoesNotStandInForItsSamples(@TempDir Path scratch) throws IOException {
    Files.writeString(scratch.resolve("job.toml"), "");
    Path folder = Files.createDirectory(scratch.resolve("job.out"));
    assertThatThrownBy(() -> OpenModel.open(folder, null, null, Execution.defaults()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("holds no samples");
  }
}
