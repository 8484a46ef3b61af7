import java.io.*;
import java.nio.*;
import java.nio.channels.*;
import java.nio.charset.*;
import java.nio.file.*;
import java.nio.file.attribute.*;
import java.util.*;
import java.util.jar.*;
import java.util.zip.*;

/** Files, buffers, archives and charsets, in a temporary directory. */
public class Storage extends Steps {
  static final byte[] DATA = new byte[50_000];
  static long crc(byte[] b) { CRC32 c = new CRC32(); c.update(b); return c.getValue(); }

  public static void main(String[] args) throws IOException {
    for (int i = 0; i < DATA.length; i++) DATA[i] = (byte) (i * i >> 9);
    Path dir = Files.createTempDirectory("storage"), data = dir.resolve("data"), jar = dir.resolve("a.jar"), none = dir.resolve("none");
    step("streams", () -> {
      try (var out = new FileOutputStream(data.toFile())) { out.write(DATA, 0, 100); churn(); out.write(DATA, 100, DATA.length - 100); }
      try (var in = new FileInputStream(data.toFile())) { return all(in.skip(5), in.available(), in.read(), crc(in.readAllBytes()), in.read()); }
    });
    step("random access", () -> {
      try (var f = new RandomAccessFile(dir.resolve("random").toFile(), "rw")) {
        f.writeLong(-2); f.writeUTF("text"); f.writeDouble(0.1); f.seek(8);
        return all(f.readUTF(), f.readDouble(), f.length(), thrown(f::readInt));
      }
    });
    step("files", () -> {
      Path text = Files.write(Files.createDirectories(dir.resolve("a/b")).resolve("t"), List.of("one", "two"));
      Path moved = Files.move(Files.copy(text, dir.resolve("copy")), dir.resolve("moved"));
      Files.setLastModifiedTime(moved, FileTime.fromMillis(86_400_000));
      return all(Files.readAllLines(moved), Files.size(moved), moved.toFile().lastModified(), new TreeSet<>(List.of(dir.toFile().list())));
    });
    step("failures", () -> all(thrown(() -> new FileInputStream(none.toFile())), thrown(() -> Files.size(none)), thrown(() -> Files.createFile(data)),
        thrown(() -> Files.delete(dir)), thrown(() -> new ZipFile(data.toFile())), thrown(() -> { var in = new FileInputStream(data.toFile()); in.close(); in.read(); })));
    step("channels", () -> {
      try (FileChannel c = FileChannel.open(data, StandardOpenOption.READ, StandardOpenOption.WRITE); FileLock lock = c.lock()) {
        ByteBuffer heap = ByteBuffer.allocate(300), direct = ByteBuffer.allocateDirect(300);
        long read = c.read(new ByteBuffer[] {heap, direct});
        MappedByteBuffer mapped = c.map(FileChannel.MapMode.READ_WRITE, 1000, 8000);
        for (int i = 0; i < 4000; i++) mapped.putShort(i * 2, (short) (i * 77));
        System.gc();
        return all(read, heap.flip().hashCode(), direct.flip().hashCode(), mapped.getLong(13), crc(Files.readAllBytes(data)));
      }
    });
    step("buffers", () -> {
      ByteBuffer b = ByteBuffer.allocateDirect(64).order(ByteOrder.BIG_ENDIAN);
      b.asIntBuffer().put(new int[] {1, -2, 3, 4, 5, 6, 7, 8});
      long[] longs = new long[4];
      churn();
      b.asLongBuffer().get(longs);
      return all(longs, b.slice(3, 9).order(ByteOrder.LITTLE_ENDIAN).getInt(), thrown(() -> b.getInt(62)), thrown(() -> b.asReadOnlyBuffer().put((byte) 1)));
    });
    step("gzip", () -> {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (var out = new GZIPOutputStream(bytes)) { for (int i = 0; i < DATA.length; i += 10) { out.write(DATA, i, 10); garbage = new int[20]; } }
      return Arrays.equals(DATA, new GZIPInputStream(new ByteArrayInputStream(bytes.toByteArray())).readAllBytes());
    });
    step("damaged deflate", () -> new InflaterInputStream(new ByteArrayInputStream(new byte[] {1, 2, 3, 4})).read());
    step("checksums", () -> List.of(new CRC32(), new CRC32C(), new Adler32()).stream().map(c -> {
      c.update(7); c.update(DATA, 3, 999); c.update(ByteBuffer.allocateDirect(99));
      return c.getValue();
    }).toList());
    step("jar", () -> {
      try (var out = new JarOutputStream(Files.newOutputStream(jar), new Manifest(new ByteArrayInputStream("Manifest-Version: 1.0\nKey: v\n".getBytes())))) {
        out.putNextEntry(new JarEntry("p/data"));
        out.write(DATA);
      }
      try (JarFile f = new JarFile(jar.toFile())) {
        return all(f.stream().toList(), f.getManifest().getMainAttributes().getValue("Key"), crc(f.getInputStream(f.getEntry("p/data")).readAllBytes()));
      }
    });
    step("zip file system", () -> {
      try (var zip = FileSystems.newFileSystem(jar)) { Files.writeString(zip.getPath("added"), "more"); }
      try (var zip = FileSystems.newFileSystem(jar)) { return all(Files.readString(zip.getPath("added")), Files.size(zip.getPath("p/data"))); }
    });
    for (String name : List.of("UTF-8", "UTF-16", "UTF-32LE", "ISO-8859-1", "US-ASCII", "windows-1252", "Shift_JIS")) {
      step(name, () -> { byte[] b = "a\u00e9\u20ac\u3042\ud83d\ude00".getBytes(name); return all(b, new String(b, name).hashCode()); });
    }
    step("malformed", () -> StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(new byte[] {(byte) 0xc3, 0x28})));
    step("removed", () -> {
      try (var paths = Files.walk(dir)) { for (Path p : paths.sorted(Comparator.reverseOrder()).toList()) Files.delete(p); }
      return Files.notExists(dir);
    });
  }
}
