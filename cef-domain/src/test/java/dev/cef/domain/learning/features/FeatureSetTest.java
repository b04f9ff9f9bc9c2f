package dev.cef.domain.learning.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FeatureSetTest {
    /** The language's own loops are the twin: they share no code with the series. */
    @Test
    void eachFeatureIsWhatItsNameMeansInTheLanguage() {
        Random random = new Random(1);
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int row = 0; row < 500; row++) {
            rows.add(Map.of(
                    "k",
                    "k" + random.nextInt(4),
                    "t",
                    3 * row + random.nextInt(3),
                    "x",
                    random.nextInt(6) == 0 ? "" : 1_000 + random.nextInt(20),
                    "s",
                    "v" + random.nextInt(3)));
        }
        PatternBuilder builder = PatternBuilder.pattern("high high")
                .key("k")
                .time("t")
                .define("high", "s = 'v1'")
                .define("low", "x < 1005.5")
                .until("low and s = 'never'");
        CompiledPattern found = builder.compile().withFound(List.of("quantiles(x, 63)", "values(s)"));
        List<Categories> categories = List.of(new Categories(List.of("v0", "v1"), List.of("v0")));
        List<String> names = new FeatureSet(found, categories)
                .names().stream().map(FeatureName::text).toList();
        List<String> spoken = names.stream()
                .filter(name -> name.matches(".*\\b(x|high|elapsed|age|count)\\b.*")
                        && !name.matches(".*(events since|match).*"))
                .toList();
        CompiledPattern both = found.withFeatures(Stream.concat(
                        found.definition().features().stream(),
                        spoken.stream()
                                .map(name -> Text.of(
                                        name.matches("x|prev\\(x\\)|last\\(x\\)") ? name + " + 0" : name, "test")))
                .toList());
        FeatureTracker tracker = new FeatureTracker(new FeatureSet(both, categories));
        List<String> all = new FeatureSet(both, categories)
                .names().stream().map(FeatureName::text).toList();
        int[] compared = {0};

        Engine engine = Engine.observing(both, both.featureTerms(), at -> {
            tracker.add(at);
            double[] values = tracker.values(at);
            for (int feature = 0; feature < spoken.size(); feature++) {
                String name = spoken.get(feature);
                double meant =
                        at.pipeline().registers().number(both.featureTerms().get(2 + feature), at.row());
                // The given features stand between the found ones and the conditions.
                double own = values[name.matches(".*\\b(x|s)\\b.*") ? all.indexOf(name) : all.lastIndexOf(name)];
                assertThat(Double.isFinite(own) ? own : Double.NaN)
                        .as("%s at %d", name, at.index())
                        .isCloseTo(meant, within(1e-9));
                compared[0]++;
            }
        });
        Events.of(rows).read(engine.schema(), engine);

        assertThat(compared[0]).isGreaterThan(40 * 500);
    }
}
