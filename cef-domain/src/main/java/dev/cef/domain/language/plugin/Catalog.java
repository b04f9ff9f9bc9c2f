package dev.cef.domain.language.plugin;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.spi.Decoder;
import dev.cef.spi.Function;
import dev.cef.spi.Generator;
import dev.cef.spi.Plugin;
import dev.cef.spi.Signature;
import dev.cef.spi.Stage;
import dev.cef.spi.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** What a set of plugins offers. Names match in any letter case, and no two plugins may share one. */
public final class Catalog {
    /** The language's own functions. */
    private static final List<String> BUILT_IN =
            List.of("abs", "min", "max", "lower", "prev", "elapsed", "bins", "quantiles", "values", "auto");

    /** Where each plugin came from, by its name. */
    private final Map<String, String> origins = new LinkedHashMap<>();

    private final List<Offer<Function>> functions = new ArrayList<>();
    private final List<Offer<Stage>> stages = new ArrayList<>();
    private final List<Offer<Generator>> generators = new ArrayList<>();

    private final List<Offer<Decoder>> decoders = new ArrayList<>();

    private Catalog() {}

    /** For plugins made in code, which errors place by their class. */
    public static Catalog of(List<? extends Plugin> plugins) {
        return ofInstalled(plugins.stream()
                .map(plugin -> new Installed(plugin, plugin.getClass().getName()))
                .toList());
    }

    public static Catalog ofInstalled(List<Installed> plugins) {
        Catalog catalog = new Catalog();
        Map<String, String> owners = new HashMap<>();
        for (Installed installed : plugins) {
            try {
                catalog.add(installed.plugin(), installed.origin(), owners);
            } catch (InputException | OutOfMemoryError e) {
                throw e;
            } catch (Exception | Error e) {
                throw new InputException(
                        installed.origin() + ": the plugin "
                                + installed.plugin().getClass().getName() + " cannot say what it offers: "
                                + PluginFaults.explain(e),
                        e);
            }
        }
        return catalog;
    }

    /** Just the plugins that a model was trained with, so that one added since cannot change what a name means. */
    public Catalog only(List<String> needed, String model) {
        for (String name : needed) {
            if (!origins.containsKey(name)) {
                throw new InputException(model + ": the model needs the plugin " + Words.quote(name)
                        + ", which is not loaded; name the folder that holds its jar with --plugins");
            }
        }
        Catalog part = new Catalog();
        needed.forEach(name -> part.origins.put(name, origin(name)));
        functions.stream().filter(offer -> needed.contains(offer.plugin())).forEach(part.functions::add);
        stages.stream().filter(offer -> needed.contains(offer.plugin())).forEach(part.stages::add);
        return part;
    }

    /** With the parameters' types, as in {@code DistanceTo(lon: number, lat: number)}. */
    public static String usage(Signature signature) {
        return signature.parameters().stream()
                .map(parameter -> parameter.name() + ": " + SettingValues.word(parameter.type()))
                .collect(Collectors.joining(", ", signature.name() + "(", ")"));
    }

    public List<String> plugins() {
        return List.copyOf(origins.keySet());
    }

    /** Where one of {@link #plugins} came from. */
    public String origin(String plugin) {
        return Objects.requireNonNull(origins.get(plugin));
    }

    public List<Offer<Function>> functions() {
        return List.copyOf(functions);
    }

    public List<Offer<Function>> functions(String name) {
        return functions.stream()
                .filter(offer -> offer.item().signature().name().equalsIgnoreCase(name))
                .toList();
    }

    public List<Offer<Stage>> stages() {
        return List.copyOf(stages);
    }

    public List<Offer<Stage>> stages(String name) {
        return stages.stream()
                .filter(offer -> offer.item().signature().name().equalsIgnoreCase(name))
                .toList();
    }

    public List<Offer<Generator>> generators() {
        return List.copyOf(generators);
    }

    public List<Offer<Decoder>> decoders() {
        return List.copyOf(decoders);
    }

    private void add(Plugin plugin, String origin, Map<String, String> owners) {
        String name = Objects.requireNonNull(plugin.name(), "its name is null");
        if (plugin.spiVersion() < 1 || plugin.spiVersion() > Plugin.SPI_VERSION) {
            throw new InputException(origin + ": the plugin " + Words.quote(name) + " was built for SPI version "
                    + plugin.spiVersion() + ", and this CEF has version " + Plugin.SPI_VERSION
                    + "; rebuild it against this release's cef-spi, or remove it");
        }
        String namesake = origins.putIfAbsent(name, origin);
        if (namesake != null) {
            throw new InputException("two plugins are named " + Words.quote(name) + " (" + namesake + ", and " + origin
                    + "); rename one, or remove its jar");
        }
        for (Function function : plugin.functions()) {
            claim(function.signature(), name, owners);
            functions.add(new Offer<>(name, function));
        }
        for (Stage stage : plugin.stages()) {
            if (stage.signature().valueFields().stream().anyMatch(field -> field >= 0)) {
                throw new InputException("the plugin " + placed(name) + " offers the stage "
                        + Words.quote(stage.signature().toString())
                        + " with takesValue, which only a function can; use takes or reads");
            }
            claim(stage.signature(), name, owners);
            stages.add(new Offer<>(name, stage));
        }
        for (Generator generator : plugin.generators()) {
            String other = owners.put("generate " + generator.name().toLowerCase(Locale.ROOT), name);
            if (other != null) {
                throw offeredTwice(generator.name(), other, name);
            }
            if (generator.help() == null || List.copyOf(generator.columns()).isEmpty() || generator.defaultKeys() < 1) {
                throw new InputException("the plugin " + placed(name) + " offers the generator "
                        + Words.quote(generator.name()) + " without help, columns or keys; give it all three");
            }
            generators.add(new Offer<>(name, generator));
        }
        for (Decoder decoder : plugin.decoders()) {
            String other = owners.put("decode " + decoder.name().toLowerCase(Locale.ROOT), name);
            if (other != null) {
                throw offeredTwice(decoder.name(), other, name);
            }
            if (decoder.help() == null || List.copyOf(decoder.fields()).isEmpty()) {
                throw new InputException("the plugin " + placed(name) + " offers the decoder "
                        + Words.quote(decoder.name()) + " without help or fields; give it both");
            }
            decoders.add(new Offer<>(name, decoder));
        }
    }

    private void claim(Signature signature, String plugin, Map<String, String> owners) {
        Objects.requireNonNull(signature.help(), "the help of " + signature + " is null");
        String name = signature.name().toLowerCase(Locale.ROOT);
        boolean callable = name.matches("[\\p{L}_][\\p{L}\\p{N}_]*+")
                && signature.parameters().stream().noneMatch(parameter -> parameter.type() == Type.BOOLEAN);
        if (BUILT_IN.contains(name) || !callable) {
            throw new InputException(
                    "the plugin " + placed(plugin) + " offers " + Words.quote(signature.toString()) + ", which "
                            + (callable
                                    ? "the language has already; rename it"
                                    : "cannot be called; a name is letters, digits and _, and no parameter is BOOLEAN"));
        }
        String other = owners.put(name, plugin);
        // A file is written as text, so the two cannot tell one form from another.
        String form = name
                + signature.parameters().stream()
                        .map(parameter -> parameter.type() == Type.FILE ? Type.TEXT : parameter.type())
                        .toList()
                + signature.valueFields().stream().map(field -> field < 0).toList();
        if ((other != null && !other.equals(plugin)) || owners.put(form, plugin) != null) {
            throw offeredTwice(signature.name(), other == null ? plugin : other, plugin);
        }
    }

    private InputException offeredTwice(String name, String first, String second) {
        return new InputException(Words.quote(name) + " is offered twice, by "
                + (first.equals(second)
                        ? "the plugin " + placed(first) + "; rename or remove one of the two"
                        : "the plugins " + placed(first) + " and " + placed(second)
                                + "; rename it in one, or remove one of them"));
    }

    private String placed(String plugin) {
        return Words.quote(plugin) + " (" + origin(plugin) + ")";
    }
}
