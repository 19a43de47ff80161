import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;

/** Reads supplement.bin. UASmith's manual describes the format. */
final class Supplement {
  enum Kind { NAMESPACE, NODE, REQUIREMENT, REFERENCE, STRUCTURE, ENUMERATION, WRITE }

  /** The content is a structure in the binary encoding, with the server's namespace indexes. */
  record Entry(Kind kind, byte[] content) {}

  private static final byte[] SIGNATURE = "UASmith supplement 1\n".getBytes(StandardCharsets.US_ASCII);

  private Supplement() {}

  /** Adds the namespaces to the table, and gives the other records. */
  static List<Entry> read(Path path, NamespaceTable namespaces) throws IOException {
    byte[] bytes = Files.readAllBytes(path);
    if (!Arrays.equals(Arrays.copyOf(bytes, SIGNATURE.length), SIGNATURE)) {
      throw new IOException(path + " is not a supplement of version 1.");
    }
    ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    data.position(SIGNATURE.length);
    List<Short> indexes = new ArrayList<>(List.of((short) 0));
    List<Entry> entries = new ArrayList<>();
    while (data.hasRemaining()) {
      Kind kind = Kind.values()[data.get()];
      byte[] content = new byte[data.getInt()];
      data.get(content);
      ByteBuffer patched = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
      for (int left = data.getInt(); left > 0; left--) {
        int offset = data.getInt();
        patched.putShort(offset, indexes.get(Short.toUnsignedInt(patched.getShort(offset))));
      }
      if (kind == Kind.NAMESPACE) {
        indexes.add(namespaces.add(new String(content, StandardCharsets.UTF_8)).shortValue());
      } else {
        entries.add(new Entry(kind, content));
      }
    }
    return entries;
  }
}
