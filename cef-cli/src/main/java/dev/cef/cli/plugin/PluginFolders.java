package dev.cef.cli.plugin;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Which jars the paths given to {@code --plugins}, and an installation's own folder, stand for. */
public final class PluginFolders {
    private PluginFolders() {}

    /** The jars in the folder that the launcher of an installation names. It may be empty, or gone. */
    public static List<Path> installed() {
        String folder = System.getProperty("cef.plugins");
        return folder == null || !Files.isDirectory(Path.of(folder))
                ? List.of()
                : list(Path.of(folder), Words.plain(folder));
    }

    /** Each folder's in order of name. A jar that is reached twice counts once. */
    static List<Path> jars(List<Path> places) {
        Map<Path, Path> jars = new LinkedHashMap<>();
        for (Path place : places) {
            if (!Files.exists(place)) {
                throw new InputException("--plugins " + Words.plain(place.toString())
                        + ": there is no such folder; name the one that holds the plugins' jars");
            }
            for (Path jar : Files.isDirectory(place) ? given(place) : List.of(place)) {
                jars.putIfAbsent(checked(jar), jar);
            }
        }
        return List.copyOf(jars.values());
    }

    private static List<Path> given(Path folder) {
        String place = "--plugins " + Words.plain(folder.toString());
        List<Path> jars = list(folder, place);
        if (jars.isEmpty()) {
            throw new InputException(place + ": this folder holds no .jar file, and folders within it are not"
                    + " searched; build the plugin, or name the folder that its jar is in");
        }
        return jars;
    }

    private static List<Path> list(Path folder, String place) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(PluginFolders::isNamedAsJar).sorted().toList();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(place + ": cannot list this folder; check its permissions", e);
        }
    }

    /** Hidden files are not: macOS leaves a "._name.jar" beside what it copies. */
    private static boolean isNamedAsJar(Path file) {
        String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".jar") && !name.startsWith(".");
    }

    /** Gives the real path. A class loader would pass over a broken jar in silence. */
    private static Path checked(Path jar) {
        String place = Words.plain(jar.toString());
        if (!Files.isRegularFile(jar)) {
            throw new InputException(place + ": this is not a jar, nor a link to one; remove it");
        }
        try {
            new ZipFile(jar.toFile()).close();
            return jar.toRealPath();
        } catch (ZipException | EOFException e) {
            throw new InputException(
                    place + ": this is not a jar, or one that was cut short; build or copy it again, or remove it", e);
        } catch (IOException e) {
            throw new InputException(place + ": cannot read this jar; check its permissions", e);
        }
    }
}
