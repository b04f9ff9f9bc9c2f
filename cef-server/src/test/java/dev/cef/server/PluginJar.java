package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.spi.Plugin;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.NullMarked;

/** Builds a jar as a third party would: compiled against the SPI and its annotations, and nothing else of CEF. */
public final class PluginJar {
    public static final Path EXAMPLE = Cef.ROOT.resolve("examples/cold-chain");
    public static final String SERVICES = "META-INF/services/" + Plugin.class.getName();

    private final Map<String, byte[]> entries = new TreeMap<>();

    private PluginJar() {}

    /** The example plugin, from its own sources and resources. */
    public static PluginJar example() {
        PluginJar jar = new PluginJar();
        jar.compile(files(EXAMPLE.resolve("src/main/java")));
        jar.addAll(EXAMPLE.resolve("src/main/resources"));
        return jar;
    }

    /** A plugin of the class {@code third.Party}, with these members; java.util and the SPI are imported. */
    public static PluginJar of(String name, String members) {
        return of(name, Plugin.SPI_VERSION, members);
    }

    public static PluginJar of(String name, int spiVersion, String members) {
        PluginJar jar = new PluginJar();
        String source = """
                package third;
                import dev.cef.spi.*;
                import java.util.*;
                public class Party implements Plugin {
                    public String name() { return "%s"; }
                    public int spiVersion() { return %d; }
                    %s
                }
                """.formatted(name, spiVersion, members);
        inScratchFolder(folder -> jar.compile(List.of(Cef.write(folder, "Party.java", source))));
        return jar.with(SERVICES, "third.Party\n".getBytes(StandardCharsets.UTF_8));
    }

    public byte[] entry(String name) {
        return entries.get(name);
    }

    public PluginJar with(String name, byte[] content) {
        entries.put(name, content);
        return this;
    }

    public PluginJar without(String name) {
        assertThat(entries.remove(name)).as(name).isNotNull();
        return this;
    }

    /** Makes the folder if need be, and gives it back, for {@code --plugins}. */
    public Path writeTo(Path folder, String fileName) {
        try (JarOutputStream out = new JarOutputStream(
                Files.newOutputStream(Files.createDirectories(folder).resolve(fileName)))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new JarEntry(entry.getKey()));
                out.write(entry.getValue());
            }
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void compile(List<Path> sources) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        String classPath = home(Plugin.class) + java.io.File.pathSeparator + home(NullMarked.class);
        inScratchFolder(classes -> {
            List<String> options = List.of("-proc:none", "-cp", classPath, "-d", classes.toString());
            StringWriter messages = new StringWriter();
            try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
                boolean compiled = compiler.getTask(
                                messages, files, null, options, null, files.getJavaFileObjectsFromPaths(sources))
                        .call();
                assertThat(compiled).withFailMessage(messages::toString).isTrue();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            addAll(classes);
        });
    }

    private void addAll(Path root) {
        try {
            for (Path file : files(root)) {
                with(root.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Path> files(Path root) {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(Files::isRegularFile).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path home(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void inScratchFolder(Consumer<Path> work) {
        try {
            Path folder = Files.createTempDirectory("cef-plugin-");
            try {
                work.accept(folder);
            } finally {
                org.assertj.core.util.Files.delete(folder.toFile());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
