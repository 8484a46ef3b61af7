package dev.tricolor.bench.internal.experiment.result;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import dev.tricolor.bench.internal.output.Completeness;
import dev.tricolor.bench.internal.output.OutputFile;
import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The files of an experiment: {@code plans/NAME.json} for each plan that ran here, and {@code
 * invocations/KEY-ROUND.json}. Plans that share a directory share the cells that they have in
 * common.
 */
public final class ResultDirectory {
  /** The version of every file here. */
  public static final int FORMAT = 1;

  private static final long MAX_FILE_BYTES = 64 << 20;
  private static final String DAMAGED = " is damaged; delete it to have it made again: ";

  private final Path root;
  private final ObjectMapper mapper =
      new ObjectMapper()
          .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
          .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  public ResultDirectory(Path root) {
    this.root = root;
  }

  public Path root() {
    return root;
  }

  /** In the order of their names. It refuses a directory without any. */
  public List<Manifest> manifests() {
    List<Path> files;
    try (Stream<Path> all = Files.list(root.resolve("plans"))) {
      files = all.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    } catch (IOException missing) {
      files = List.of();
    }
    if (files.isEmpty()) {
      throw new BadInputException(root + " holds no experiment: there is no plans/NAME.json in it");
    }
    return files.stream().flatMap(file -> read(file, Manifest.class).stream()).toList();
  }

  public void store(Manifest manifest) {
    write(root.resolve("plans").resolve(manifest.plan() + ".json"), manifest);
  }

  public Optional<Invocation> invocation(String key, int round) {
    Path file = invocationFile(key, round);
    Optional<Invocation> found = read(file, Invocation.class);
    if (found.filter(each -> !each.key().equals(key) || each.round() != round).isPresent()) {
      throw new BadInputException(file + " holds another invocation's result; delete it");
    }
    return found;
  }

  public void store(Invocation invocation) {
    write(invocationFile(invocation.key(), invocation.round()), invocation);
  }

  public Path invocationFile(String key, int round) {
    return root.resolve("invocations").resolve(key + "-" + round + ".json");
  }

  /** Empty if there is no such file. */
  public <T extends Record> Optional<T> read(Path file, Class<T> type) {
    try {
      if (Files.size(file) > MAX_FILE_BYTES) {
        throw new BadInputException(file + " is no result: it is larger than 64 MB");
      }
      JsonNode tree = mapper.readTree(Files.readAllBytes(file));
      if (tree.path("format").asInt() != FORMAT) {
        throw new BadInputException(file + " is not a result of format " + FORMAT);
      }
      new Completeness(why -> new BadInputException(file + DAMAGED + why)).require(tree, type);
      return Optional.of(mapper.treeToValue(tree, type));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (JsonProcessingException e) {
      throw new BadInputException(file + DAMAGED + e.getOriginalMessage(), e);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + e, e);
    }
  }

  /** The file gets all of the value, on one line, or stays as it was. */
  public void write(Path file, Record value) {
    try {
      Files.createDirectories(file.getParent());
      OutputFile.whole(file)
          .write((mapper.writeValueAsString(value) + "\n").getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw OutputFile.whole(file).cannotWrite(e);
    }
  }
}
