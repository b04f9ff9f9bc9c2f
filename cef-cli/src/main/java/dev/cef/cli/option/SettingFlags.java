package dev.cef.cli.option;

import dev.cef.domain.language.syntax.SettingValues;
import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** Flags that override a block of the pattern file. They are serialisable, so that a cluster's workers can apply them. */
abstract class SettingFlags implements Serializable {
    private static final long serialVersionUID = 1;

    /** By the setting's name. */
    final TreeMap<String, String> given = new TreeMap<>();

    /** The choices are what a shell offers after the flag. */
    final void add(CommandSpec command, String setting, String label, String help, Enum<?>... choices) {
        String name = setting.equals("kind") ? "--model" : "--" + setting;
        var flag = new Flag<>(String.class, value -> given.put(setting, value)).named(name, label, help);
        List<String> words = Stream.of(choices).map(SettingValues::word).toList();
        command.addOption((words.isEmpty() ? flag : flag.completionCandidates(words)).build());
    }
}
