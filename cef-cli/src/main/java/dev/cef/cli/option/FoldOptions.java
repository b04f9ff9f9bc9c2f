package dev.cef.cli.option;

import dev.cef.domain.evaluation.Band;
import dev.cef.domain.evaluation.EvaluationPlan;
import dev.cef.domain.evaluation.Task;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which events are held out, and which forecasts count. */
public final class FoldOptions {
    private static final int STANDARD_FOLDS = 4;

    @Option(
            names = "--folds",
            paramLabel = "N",
            description = "Cuts the events into N stretches, and holds out each in turn. Default: 4.")
    private @Nullable String folds;

    @Option(
            names = "--split",
            paramLabel = "SHARE",
            description = "Instead of folds: trains on this share of the events, such as 0.75, and scores on the rest.")
    private @Nullable String split;

    @Option(
            names = "--distance",
            paramLabel = "LO,HI",
            description =
                    "Counts only states with LO < distance <= HI, where 0 is a match and 1 is the furthest from one. For regress, a HI above 1 counts the events before a match.")
    private @Nullable String distance;

    @Option(
            names = "--split-by",
            paramLabel = "WHAT",
            description = "time (the default) holds out stretches of the events; key holds out whole keys.")
    private @Nullable String splitBy;

    private enum SplitBy {
        TIME,
        KEY
    }

    /** Refuses the flags that hold events out, for a model that is trained already. */
    public void checkUnused() {
        if (folds != null || split != null || splitBy != null) {
            throw new InputException(
                    "--folds, --split and --split-by: a model is scored on all the events; leave them out, or name its pattern file");
        }
    }

    /** Checkpoints lie up to {@code within} events before a match, unless the flags say otherwise. */
    public EvaluationPlan plan(Task task, int within, Limits limits) {
        if (folds != null && split != null) {
            throw new InputException("--split: it stands in for --folds; give just one of the two");
        }
        int count = split != null
                ? 1
                : folds == null
                        ? STANDARD_FOLDS
                        : SettingValues.integer(Text.of(folds, "--folds"), "the number of folds", 2);
        double share = split == null
                ? 0
                : SettingValues.number(
                        Text.of(split, "--split"),
                        "the share to train on",
                        part -> part > 0 && part < 1,
                        "above 0 and below 1");
        boolean byKey = splitBy != null
                && SettingValues.choice(Text.of(splitBy, "--split-by"), "value", SplitBy.class) == SplitBy.KEY;
        if (distance == null) {
            return new EvaluationPlan(count, share, byKey, Band.ALL, 1, within);
        }
        Text place = Text.of(distance, "--distance");
        double[] ends = Arrays.stream(distance.split(",", -1))
                .mapToDouble(end -> SettingValues.numberOrNaN(end.strip()))
                .toArray();
        if (ends.length != 2 || Double.isNaN(ends[0] + ends[1]) || ends[0] >= ends[1]) {
            throw place.error(Words.quote(distance) + " is not a range; write two rising numbers, as in 0,0.5");
        }
        if (task == Task.REGRESS && ends[1] > 1) {
            limits.check(Limit.HORIZON, (long) ends[1], place, "look less far back");
            int nearest = (int) Math.max(0, ends[0]) + 1;
            if (nearest > ends[1]) {
                throw place.error("no whole number of events lies in this range; widen it, as in 0,10");
            }
            return new EvaluationPlan(count, share, byKey, Band.ALL, nearest, (int) ends[1]);
        }
        if (ends[1] > 1) {
            throw place.error("a state's distance is at most 1; write shares, as in 0,0.5");
        }
        return new EvaluationPlan(count, share, byKey, new Band(ends[0], ends[1]), 1, within);
    }
}
