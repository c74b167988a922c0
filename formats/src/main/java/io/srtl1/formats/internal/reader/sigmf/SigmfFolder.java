package io.srtl1.formats.internal.reader.sigmf;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.formats.internal.JsonFiles;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.TextFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;

/** Where the files of a SigMF recording lie: in a folder, or in an archive. */
interface SigmfFolder {
  /** A file, or a member of an archive. The label names it in messages. */
  record ArchiveMember(Path label, Path file, long offset, long bytes) {
    JsonNode json(String kind) throws IOException {
      return JsonFiles.tree(label, TextFiles.read(file, offset, bytes, JsonFiles.MOST_BYTES), kind);
    }
  }

  Optional<ArchiveMember> find(String name) throws IOException;

  /** The folder that this file is in. A name cannot lead out of it. */
  static SigmfFolder around(Path sibling) {
    return name -> {
      File file = new File(sibling.toAbsolutePath().toFile().getParentFile(), name);
      if (!file.getName().equals(name) || !file.isFile()) {
        return Optional.empty();
      }
      Path path = sibling.resolveSibling(name);
      return Optional.of(new ArchiveMember(path, path, 0, Files.size(path)));
    };
  }

  /** An archive is a tar file, so its members are read where they lie. They are found by name. */
  static Map<String, ArchiveMember> members(Path archive) throws IOException {
    Map<String, ArchiveMember> members = new LinkedHashMap<>();
    long size = Files.size(archive);
    try (TarFile tar = new TarFile(archive)) {
      for (TarArchiveEntry entry : tar.getEntries()) {
        String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
        // macOS adds a member named ._NAME for each file.
        if (entry.isFile()
            && !entry.isLink()
            && !entry.isSymbolicLink()
            && !name.startsWith("._")) {
          if (entry.isSparse() || entry.getSize() > size - entry.getDataOffset()) {
            throw Refusal.cutShort(archive, entry.getRealSize(), size - entry.getDataOffset());
          }
          ArchiveMember member =
              new ArchiveMember(
                  archive.resolve(name), archive, entry.getDataOffset(), entry.getSize());
          if (members.put(name, member) != null && name.contains(".sigmf-")) {
            throw Refusal.of(archive, "holds %s twice; unpack it with tar.", Refusal.quote(name));
          }
        }
      }
    } catch (IOException | RuntimeException e) {
      throw Refusal.damaged(archive, "SigMF archive (tar)", e);
    }
    return members;
  }
}
