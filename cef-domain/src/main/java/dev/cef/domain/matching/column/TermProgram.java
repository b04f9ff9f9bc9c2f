package dev.cef.domain.matching.column;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.condition.Aggregate;
import dev.cef.domain.language.condition.FieldName;
import dev.cef.domain.language.condition.StageCall;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.matching.aggregate.AggregateState;
import dev.cef.domain.matching.episode.KeyState;
import dev.cef.domain.matching.episode.Region;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The terms that one run computes, in order, with the batch's column for each field and the cells for each piece of
 * state. A slot holds the engine's own cells first, then the stages', then the terms'.
 */
public final class TermProgram {
    /** A slot's first three objects are the stepper's, and the aggregates' follow. */
    public static final int PARTIAL_MATCHES = 0;

    public static final int MODEL_FEATURES = 1;
    public static final int HANDOVER = 2;
    private static final int FIRST_AGGREGATE = 3;

    private final List<Term> terms;
    private final List<StageCall> stages;
    private final Map<FieldName, Integer> columns = new LinkedHashMap<>();
    private final List<Region> stageRegions = new ArrayList<>();
    private final Map<Term, Region> regions = new LinkedHashMap<>();
    private final Region afterStages;
    private int cells;
    private int spills;

    private final Map<Term, Integer> objects = new LinkedHashMap<>();
    private final Limits limits;

    /** Of a root that holds a reference, it computes the parts that hold none. */
    public TermProgram(List<Term> roots, List<StageCall> stages, int reservedCells, Limits limits) {
        this.stages = List.copyOf(stages);
        this.limits = limits;
        terms = Term.closure(roots);
        cells = reservedCells;
        for (StageCall stage : stages) {
            stage.fields().forEach(this::addColumn);
            stageRegions.add(allot(stage.invocation().signature().cells()));
        }
        afterStages = new Region(cells, 0, spills);
        for (Term term : terms) {
            if (term.operator() == Term.Operator.FIELD) {
                addColumn(term);
            } else if (term.operator() == Term.Operator.AGGREGATE) {
                objects.put(term, objects());
            } else if (term.cells() > 0) {
                regions.put(term, allot(term.cells()));
            }
        }
    }

    public List<Input> inputs() {
        return columns.keySet().stream().map(FieldName::input).toList();
    }

    public int cells() {
        return cells;
    }

    public int spills() {
        return spills;
    }

    /** Where the terms' cells and spills begin. */
    public Region afterStages() {
        return afterStages;
    }

    public List<Term> terms() {
        return terms;
    }

    public List<StageCall> stages() {
        return stages;
    }

    public Region region(Term term) {
        return regions.getOrDefault(term, Region.NONE);
    }

    /** Of the aggregates' objects. */
    public List<KeyState.Owner> owners() {
        return objects.keySet().stream()
                .map(term -> new KeyState.Owner(
                        term.fingerprint().value(),
                        object(term),
                        () -> AggregateState.of(term.detail(Aggregate.class))))
                .toList();
    }

    public int objects() {
        return FIRST_AGGREGATE + objects.size();
    }

    int object(Term aggregate) {
        return requireNonNull(objects.get(aggregate));
    }

    public Limits limits() {
        return limits;
    }

    public Region stageRegion(int stage) {
        return stageRegions.get(stage);
    }

    int column(Term field) {
        return requireNonNull(columns.get(field.detail(FieldName.class)));
    }

    private void addColumn(Term field) {
        columns.putIfAbsent(field.detail(FieldName.class), columns.size());
    }

    private Region allot(int count) {
        if (count == 0) {
            return Region.NONE;
        }
        cells = Math.addExact(cells, count);
        return new Region(cells - count, count, spills++);
    }
}
