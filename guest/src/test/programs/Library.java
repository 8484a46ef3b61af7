import java.io.*;
import java.math.*;
import java.net.*;
import java.security.MessageDigest;
import java.text.*;
import java.time.*;
import java.time.format.*;
import java.util.*;
import java.util.logging.*;
import javax.xml.parsers.*;

/** A tour of the class library. */
public class Library extends Steps {
  static String digest(String algorithm) throws Exception {
    MessageDigest d = MessageDigest.getInstance(algorithm);
    for (int i = 0; i < 2000; i++) d.update(Integer.toString(i).getBytes());
    churn();
    return HexFormat.of().formatHex(d.digest());
  }

  public static void main(String[] args) {
    step("decimals", () -> all(BigDecimal.valueOf(2).sqrt(new MathContext(50)), new BigDecimal(0.1), new BigDecimal("2.345").setScale(2, RoundingMode.HALF_EVEN)));
    step("endless decimal", () -> BigDecimal.ONE.divide(BigDecimal.valueOf(3)));
    step("integers", () -> {
      BigInteger f = BigInteger.ONE;
      for (int i = 2; i < 1500; i++) f = f.multiply(BigInteger.valueOf(i));
      return all(f.bitLength(), f.multiply(f).hashCode(), f.modPow(BigInteger.valueOf(65537), BigInteger.TWO.pow(127).subtract(BigInteger.ONE)));
    });
    step("time", () -> {
      ZonedDateTime t = LocalDateTime.parse("2021-03-28T00:30").atZone(ZoneId.of("Europe/London"));
      return all(t.plusHours(1), t.toEpochSecond(), Period.between(LocalDate.of(2000, 2, 29), t.toLocalDate()), t.format(DateTimeFormatter.ISO_WEEK_DATE));
    });
    step("bad date", () -> LocalDate.of(2021, 2, 29));
    step("numbers", () -> all(new DecimalFormat("#,##0.00", DecimalFormatSymbols.getInstance(Locale.US)).format(1234567.891), NumberFormat.getInstance(Locale.GERMANY).parse("1.234,5")));
    step("message", () -> new MessageFormat("{0} has {1,choice,0#none|1#one|1<{1} items}", Locale.US).format(new Object[] {"heap", 1200}));
    step("normalizer", () -> Normalizer.normalize("\u00e9\ufb01", Normalizer.Form.NFKD).chars().boxed().toList());
    for (String algorithm : List.of("MD5", "SHA-1", "SHA-256", "SHA-512")) step(algorithm, () -> digest(algorithm));
    step("base64", () -> all(Base64.getEncoder().encodeToString("tricolor".getBytes()), Base64.getUrlDecoder().decode("-_8="), attempt(() -> Base64.getDecoder().decode("*a"))));
    step("uuid", () -> all(UUID.nameUUIDFromBytes(new byte[] {1}), UUID.randomUUID().version()));
    step("scanner", () -> { Scanner s = new Scanner("12 2.5 word\nrest").useLocale(Locale.US); return all(s.nextInt(), s.nextDouble(), s.hasNextInt(), s.nextLine(), s.next()); });
    step("collections", () -> {
      TreeMap<Integer, String> map = new TreeMap<>();
      Random random = new Random(5);
      for (int i = 0; i < 5000; i++) if (map.put(random.nextInt(900), "v" + i) != null) map.pollFirstEntry();
      return all(map.size(), map.hashCode(), map.lastEntry());
    });
    step("logging", () -> {
      List<String> seen = new ArrayList<>();
      Logger logger = Logger.getLogger("library");
      logger.setUseParentHandlers(false);
      logger.addHandler(new Handler() {
        @Override public void publish(LogRecord r) { seen.add(all(r.getLevel(), r.getMessage(), r.getSourceClassName(), r.getSourceMethodName())); }
        @Override public void flush() {}
        @Override public void close() {}
      });
      logger.fine("dropped");
      logger.warning("kept");
      return seen;
    });
    step("xml", () -> {
      var root = DocumentBuilderFactory.newInstance().newDocumentBuilder()
          .parse(new ByteArrayInputStream("<a k='v'><b>x &amp; y</b><b><![CDATA[<z>]]></b></a>".getBytes())).getDocumentElement();
      churn();
      return all(root.getAttribute("k"), root.getElementsByTagName("b").getLength(), root.getTextContent());
    });
    step("echo", () -> {
      InetAddress loopback = InetAddress.getLoopbackAddress();
      try (ServerSocket server = new ServerSocket(0, 1, loopback); Socket client = new Socket(Proxy.NO_PROXY)) {
        Thread echo = new Thread(() -> attempt(() -> { try (Socket s = server.accept()) { return s.getInputStream().transferTo(s.getOutputStream()); } }));
        echo.start();
        client.connect(new InetSocketAddress(loopback, server.getLocalPort()));
        System.gc();
        client.getOutputStream().write("over and back".getBytes());
        client.shutdownOutput();
        return new String(client.getInputStream().readAllBytes());
      }
    });
  }
}
