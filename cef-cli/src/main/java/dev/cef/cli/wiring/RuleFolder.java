package dev.cef.cli.wiring;

import dev.cef.adapters.file.model.ModelFiles;
import dev.cef.adapters.file.pattern.PatternFiles;
import dev.cef.adapters.file.pattern.YamlPatterns;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The pattern files and models in a folder. Other files, such as a lookup's table, and folders within it are passed over. */
public final class RuleFolder {
    private RuleFolder() {}

    /**
     * One file for each name, in order of the names. A pattern often lies beside the model that was trained from it.
     *
     * @param preferModels which of the two is taken then
     */
    public static List<Path> files(Path folder, FileLoader loader, boolean preferModels) {
        Map<String, Path> patterns = new TreeMap<>();
        Map<String, Path> models = new TreeMap<>();
        for (Path file : list(folder)) {
            String shown = Words.plain(file.toString());
            if (ModelFiles.isModel(file)) {
                add(
                        models,
                        loader.loader().definition(ModelFiles.read(file), shown).name(),
                        file);
            } else if (file.getFileName().toString().matches("(?is).*\\.ya?ml")) {
                add(
                        patterns,
                        new YamlPatterns()
                                .parse(PatternFiles.read(file, loader.limits()), loader.limits())
                                .name(),
                        file);
            }
        }
        Map<String, Path> chosen = new TreeMap<>(preferModels ? patterns : models);
        chosen.putAll(preferModels ? models : patterns);
        if (chosen.isEmpty()) {
            throw new InputException(Words.plain(folder.toString())
                    + ": this folder has no pattern file (.yaml or .yml) and no model; name one that has");
        }
        return List.copyOf(chosen.values());
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(file -> Files.isRegularFile(file)
                            && !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException(
                    Words.plain(folder.toString()) + ": this folder cannot be read; check its permissions", e);
        }
    }

    private static void add(Map<String, Path> byName, String name, Path file) {
        Path earlier = byName.put(name, file);
        if (earlier != null) {
            throw new InputException(Words.plain(earlier + " and " + file) + " are both named " + Words.quote(name)
                    + ", so their records could not be told apart; rename one, or move it out of the folder");
        }
    }
}
