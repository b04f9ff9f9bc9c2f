package dev.cef.adapters.file.scores;

import dev.cef.domain.evaluation.FoldScore;
import dev.cef.domain.evaluation.Task;
import dev.cef.domain.evaluation.WaitErrors;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A figure of one fold, under its name in records and its heading in tables. */
record Measure(String name, String heading, ToDoubleFunction<FoldScore> value) {
    static final Measure AUC = new Measure("auc", "AUC", fold -> fold.ranking().auc());

    /** Those that are averaged over the folds, the main one first. */
    static List<Measure> of(Task task) {
        return switch (task) {
            case CLASSIFY ->
                List.of(
                        AUC,
                        new Measure(
                                "averagePrecision", "AP", fold -> fold.ranking().averagePrecision()),
                        new Measure("brier", "Brier", fold -> fold.ranking().brier()),
                        new Measure(
                                "precision",
                                "precision",
                                fold -> fold.confusion().precision()),
                        new Measure("recall", "recall", fold -> fold.confusion().recall()),
                        new Measure(
                                "specificity",
                                "specificity",
                                fold -> fold.confusion().specificity()),
                        new Measure("f1", "F1", fold -> fold.confusion().f1()),
                        new Measure("mcc", "MCC", fold -> fold.confusion().mcc()));
            case REGRESS -> ofErrors(FoldScore::allErrors);
            case NEXT -> List.of(new Measure("logLoss", "log-loss (bits)", FoldScore::logLoss));
        };
    }

    static List<Measure> ofErrors(Function<FoldScore, WaitErrors> errors) {
        return List.of(
                new Measure("rmse", "RMSE", fold -> errors.apply(fold).rmse()),
                new Measure("mae", "MAE", fold -> errors.apply(fold).mae()),
                new Measure("anois", "ANOIS", fold -> errors.apply(fold).anois()),
                new Measure(
                        "coverage", "interval held", fold -> errors.apply(fold).coverage()),
                new Measure(
                        "withInterval", "had one", fold -> errors.apply(fold).withInterval()));
    }
}
