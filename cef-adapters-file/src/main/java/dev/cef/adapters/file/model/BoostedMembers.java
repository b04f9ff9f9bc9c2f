package dev.cef.adapters.file.model;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.learning.boosted.Ensemble;
import dev.cef.domain.learning.boosted.Horizons;
import dev.cef.domain.learning.boosted.Keys;
import dev.cef.domain.learning.features.Categories;
import dev.cef.domain.learning.model.BoostedModel;
import dev.cef.domain.packed.IntList;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The members of a model file that hold boosted trees. Reading trusts no number. */
final class BoostedMembers {
    private static final int DEEPEST = 10;
    private static final int MOST_TREES = 10_000;

    /** So that no sum over the trees overflows. */
    private static final int LARGEST_VALUE = Integer.MAX_VALUE / 2 / MOST_TREES;

    private BoostedMembers() {}

    static void write(BoostedModel model, JsonGenerator out) throws IOException {
        out.writeArrayFieldStart("categories");
        for (Categories categories : model.categories()) {
            out.writeStartArray();
            for (List<String> values : List.of(categories.values(), categories.counted())) {
                out.writeArray(values.toArray(String[]::new), 0, values.size());
            }
            out.writeEndArray();
        }
        out.writeEndArray();
        out.writeNumberField("features", model.features());
        out.writeBooleanField("examples", model.hasExamples());
        out.writeNumberField("cellNanos", model.horizons().cell());
        write("horizons", model.horizons().places(), out);
        out.writeNumberField("main", model.horizons().main());
        Ensemble ensemble = model.ensemble();
        out.writeNumberField("depth", ensemble.depth());
        write("questions", ensemble.questions(), out);
        write("bases", ensemble.bases(), out);
        write("leaves", ensemble.leaves(), out);
        write("weights", ensemble.weights(), out);
    }

    static BoostedModel read(
            PatternDefinition pattern, Map<String, String> files, List<String> plugins, JsonMembers in, Limits limits)
            throws IOException {
        List<Categories> categories = in.member("categories").list(() -> {
            Categories known = new Categories(
                    in.opening(JsonToken.START_ARRAY).item().list(in::text),
                    in.item().list(in::text));
            in.end();
            return known;
        });
        int features = in.member("features").whole(1, Integer.MAX_VALUE);
        boolean examples = in.member("examples").truth();
        long cell = in.member("cellNanos").large();
        int[] places = numbers(in.member("horizons"), 1, Integer.MAX_VALUE - 1);
        Horizons horizons = new Horizons(cell, places, in.member("main").whole(0, places.length - 1));
        JsonMembers.require(
                cell >= 0 && IntStream.range(1, places.length).allMatch(at -> places[at] > places[at - 1]),
                "the horizons do not rise");
        limits.check(
                Limit.HORIZON,
                horizons.last() - 1,
                pattern.forecast().place("horizon"),
                "use a model that looks less far ahead");
        int depth = in.member("depth").whole(1, DEEPEST);
        int[] questions = numbers(in.member("questions"), Keys.MISSING, Keys.HIGHEST);
        int[] bases = numbers(in.member("bases"), -Integer.MAX_VALUE / 4, Integer.MAX_VALUE / 4);
        int[] leaves = numbers(in.member("leaves"), -LARGEST_VALUE, LARGEST_VALUE);
        Ensemble ensemble =
                new Ensemble(depth, questions, bases, leaves, numbers(in.member("weights"), 0, Integer.MAX_VALUE));
        int size = ensemble.trees() << depth;
        JsonMembers.require(
                ensemble.trees() <= MOST_TREES
                        && questions.length == 3 * depth * ensemble.trees()
                        && bases.length == places.length
                        && leaves.length == (long) size * places.length
                        && ensemble.weights().length == size
                        && IntStream.range(0, questions.length / 3)
                                .allMatch(at -> questions[3 * at] >= 0 && questions[3 * at] < features),
                "the trees' tables do not fit each other");
        return new BoostedModel(pattern, files, plugins, categories, features, horizons, ensemble, examples);
    }

    private static void write(String name, int[] numbers, JsonGenerator out) throws IOException {
        out.writeFieldName(name);
        out.writeArray(numbers, 0, numbers.length);
    }

    private static int[] numbers(JsonMembers in, int least, int most) throws IOException {
        IntList numbers = new IntList();
        in.opening(JsonToken.START_ARRAY);
        while (in.more()) {
            numbers.add(in.whole(least, most));
        }
        return numbers.toArray();
    }
}
