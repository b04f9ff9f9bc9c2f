package dev.cef.runtime.deployment;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.engine.KeyView;
import dev.cef.domain.evaluation.explain.KeyWords;
import dev.cef.domain.monitor.KeyMonitor;
import dev.cef.runtime.CallException;
import dev.cef.runtime.message.ForecastMessages;
import dev.cef.v1.AcknowledgeRequest;
import dev.cef.v1.KeyRisk;
import dev.cef.v1.PastForecast;
import dev.cef.v1.PeekResponse;
import dev.cef.v1.TopResponse;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What clients ask of a running engine's keys. */
final class KeyQueries {
    private static final int STANDARD_TOP = 20;
    private static final int MOST_TOP = 1000;

    private final DeploymentPlan plan;
    private final Engine engine;
    private final Set<String> acknowledged;
    private final ForecastMessages whole = new ForecastMessages(true);

    /** Made when it is first needed. */
    private @Nullable KeyWords words;

    KeyQueries(DeploymentPlan plan, Engine engine, Set<String> acknowledged) {
        this.plan = plan;
        this.engine = engine;
        this.acknowledged = acknowledged;
    }

    PeekResponse peek(String key) {
        KeyView view = engine.peek(key);
        if (view == null) {
            return PeekResponse.getDefaultInstance();
        }
        if (words == null) {
            words = plan.run().words();
        }
        PeekResponse.Builder answer =
                state(key, view).setWanted(words.wanted(view.state())).addAllContext(words.context(view.context()));
        List<KeyMonitor.Said> latest = view.said().isEmpty() && answer.hasForecast()
                ? List.of(new KeyMonitor.Said(
                        view.index(), view.latest(), answer.getForecast().getProbability()))
                : view.said();
        for (KeyMonitor.Said said : latest) {
            PastForecast.Builder past =
                    PastForecast.newBuilder().setIndex(said.index()).setProbability(said.probability());
            answer.addLatest(answer.hasTime() ? past.setTime(said.time()) : past);
        }
        return answer.build();
    }

    TopResponse top(int asked) {
        if (asked < 0 || asked > MOST_TOP) {
            throw CallException.invalid("top is " + Integer.toUnsignedString(asked) + "; give at most " + MOST_TOP);
        }
        KeyMonitor monitor = engine.monitor();
        return TopResponse.newBuilder()
                .addAllKeys(engine.riskiest(asked == 0 ? STANDARD_TOP : asked).stream()
                        .map(this::risk)
                        .sorted(Comparator.comparingDouble(KeyRisk::getProbability)
                                .reversed())
                        .toList())
                .setAtRisk(monitor == null ? 0 : monitor.atRisk())
                .build();
    }

    /** Only an alert that is under way can be acknowledged. */
    void acknowledge(AcknowledgeRequest request) {
        if (request.getWithdraw()) {
            acknowledged.remove(request.getKey());
        } else if (engine.isAlerting(request.getKey())) {
            acknowledged.add(request.getKey());
        }
    }

    private KeyRisk risk(String key) {
        PeekResponse.Builder state = state(key, requireNonNull(engine.peek(key)));
        KeyRisk.Builder risk = KeyRisk.newBuilder()
                .setKey(key)
                .setProbability(state.getForecast().getProbability())
                .setAlerting(state.getAlerting())
                .setAcknowledged(state.getAcknowledged())
                .setForecast(state.getForecast().toBuilder().clearDistribution().clearWhy());
        if (state.hasTime()) {
            risk.setTime(state.getTime());
        }
        return (state.hasEventsToMatch() ? risk.setEventsToMatch(state.getEventsToMatch()) : risk).build();
    }

    private PeekResponse.Builder state(String key, KeyView view) {
        PeekResponse.Builder answer = PeekResponse.newBuilder()
                .setOpen(true)
                .setKey(key)
                .setIndex(view.index())
                .setState(view.state())
                .setAlerting(view.alerting())
                .setAcknowledged(view.alerting() && acknowledged.contains(key));
        if (view.distance() != Integer.MAX_VALUE) {
            answer.setEventsToMatch(view.distance());
        }
        if (engine.schema().timed()) {
            answer.setTime(view.latest());
        }
        if (view.due() != Long.MAX_VALUE) {
            answer.setEndsAt(view.due());
        }
        var forecast = view.forecast();
        return forecast == null ? answer : answer.setForecast(whole.of(forecast));
    }
}
