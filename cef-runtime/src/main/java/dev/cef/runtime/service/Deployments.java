package dev.cef.runtime.service;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.PluginException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.StateStore;
import dev.cef.runtime.Backlog;
import dev.cef.runtime.CallException;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.MemoryBudget;
import dev.cef.runtime.ServerLog;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.Subscription;
import dev.cef.runtime.deployment.DeploymentCalls;
import dev.cef.runtime.deployment.DeploymentPlan;
import dev.cef.runtime.deployment.DeploymentRunner;
import dev.cef.runtime.deployment.Planner;
import dev.cef.runtime.deployment.Succession;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Deployment;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The server's deployments by namespace and name. Changes to one name take turns, and keep their caller waiting. */
final class Deployments {
    private static final long STOP_SECONDS = 20;
    private static final String FAILURE =
            "could not be brought back when the server started, and the server's log says why; restart with what it needs, or remove it";

    /** A removal waits so long for the deployment's work, before it takes the deployment to hang. */
    private static final long HUNG_SECONDS = 3;

    private final StateStore store;
    private final MemoryBudget budget;

    /** The stored ones that could not be brought back. */
    private final Set<String> failed = ConcurrentHashMap.newKeySet();

    private final Planner planner;
    private final ServiceLimits limits;
    private final MeterRegistry meters;
    private final Executor threads;
    private final Map<String, DeploymentRunner> running = new ConcurrentHashMap<>();
    private final Set<String> changing = new HashSet<>();
    private volatile boolean stopping;

    Deployments(StateStore store, Planner planner, ServiceLimits limits, MeterRegistry meters, Executor threads) {
        this.store = store;
        this.planner = planner;
        this.limits = limits;
        this.meters = meters;
        this.threads = threads;
        budget = MemoryBudget.ofState(limits);
    }

    MemoryBudget budget() {
        return budget;
    }

    /** The plan of the deployment that has this definition, if there is one. */
    @Nullable
    DeploymentPlan planOf(DeployRequest definition) {
        return running.values().stream()
                .map(runner -> runner.planOf(definition))
                .filter(Objects::nonNull)
                .findAny()
                .orElse(null);
    }

    /** Brings back the stored ones. One that fails keeps no other down; if all fail, there is nothing to serve, and it throws. */
    void load() {
        List<InputException> failures = new ArrayList<>();
        for (String id : store.names()) {
            DeploymentRunner runner = runner(id);
            try {
                runner.load().join();
                running.put(id, runner);
            } catch (CompletionException e) {
                runner.abandon(CallException.stopping());
                failed.add(id);
                Throwable cause = requireNonNull(e.getCause());
                failures.add(new InputException(
                        "the stored deployment " + Words.quote(id) + " cannot be brought back: "
                                + (cause instanceof InputException
                                        ? cause.getMessage()
                                        : PluginException.describe(cause))
                                + "\nIts state is untouched. Start with the release, plugins and limits that it ran with; it can then be replaced or removed."
                                + " To give it up, delete its folder under 'journals' in the state folder",
                        cause));
            }
        }
        boolean fatal = running.isEmpty() && !failures.isEmpty();
        failures.stream().skip(fatal ? 1 : 0).forEach(failure -> ServerLog.warn(String.valueOf(failure.getMessage())));
        if (fatal) {
            throw failures.get(0);
        }
    }

    Deployment describe(String namespace, String name) {
        return failed.contains(id(namespace, name))
                ? describeFailed(id(namespace, name))
                : find(namespace, name).describe();
    }

    /** The cause names the server's files, so it stands in the log alone. */
    private static Deployment describeFailed(String id) {
        List<String> names = Schema.splitKey(id);
        return Deployment.newBuilder()
                .setNamespace(names.get(0))
                .setName(names.get(names.size() - 1))
                .setFailure(FAILURE)
                .build();
    }

    private void checkNotFailed(String id) {
        if (failed.contains(id)) {
            throw new CallException(
                    Reason.CONFLICT, Words.quote(describeFailed(id).getName()) + " " + FAILURE);
        }
    }

    void checkRunning() {
        if (stopping) {
            throw CallException.stopping();
        }
    }

    DeploymentRunner find(String namespace, String name) {
        checkRunning();
        checkNotFailed(id(namespace, name));
        DeploymentRunner runner = running.get(id(namespace, name));
        if (runner == null) {
            List<String> names =
                    list(namespace).stream().map(Deployment::getName).toList();
            throw new CallException(
                    Reason.NOT_FOUND,
                    "no deployment " + Words.quote(name) + " in the namespace "
                            + Words.quote(Planner.namespace(namespace)) + "; " + Words.guess(name, names)
                            + (names.isEmpty() ? "deploy it first" : "it has " + Words.list(names)));
        }
        return runner;
    }

    List<Deployment> list(String namespace) {
        checkRunning();
        return Stream.concat(
                        running.values().stream().map(DeploymentRunner::describe),
                        failed.stream().map(Deployments::describeFailed))
                .filter(deployment -> deployment.getNamespace().equals(Planner.namespace(namespace)))
                .sorted(Comparator.comparing(Deployment::getName))
                .toList();
    }

    DeployResponse deploy(DeploymentPlan plan, boolean mayDrop) {
        String id = id(plan.namespace(), plan.name());
        beginChange(id);
        try {
            checkNotFailed(id);
            DeploymentRunner runner = running.get(id);
            return runner == null
                    ? create(id, plan)
                    : runner.replace(new Succession(plan, mayDrop, 0)).join();
        } finally {
            endChange(id);
        }
    }

    /** For a change of one that exists, which rests on how it stands: no other change comes between. */
    <T> T change(String namespace, String name, Function<DeploymentRunner, CompletableFuture<T>> work) {
        String id = id(namespace, name);
        beginChange(id);
        try {
            return work.apply(find(namespace, name)).join();
        } finally {
            endChange(id);
        }
    }

    List<String> namespaces() {
        return Stream.concat(running.keySet().stream(), failed.stream())
                .map(id -> Schema.splitKey(id).get(0))
                .distinct()
                .sorted()
                .toList();
    }

    List<Backlog> backlogs(Subscription subscription) {
        return running.values().stream()
                .filter(runner -> subscription.covers(
                        runner.describe().getNamespace(), runner.describe().getName()))
                .map(runner -> new DeploymentCalls(runner).backlog(subscription))
                .toList();
    }

    void remove(String namespace, String name) {
        String id = id(namespace, name);
        CallException removed =
                new CallException(Reason.ABORTED, "the deployment " + Words.quote(name) + " was removed");
        // First, since a change that waits for a hung deployment holds the name.
        boolean hung = abandonIfHung(id, removed);
        beginChange(id);
        try {
            DeploymentRunner runner = failed.contains(id) ? null : find(namespace, name);
            running.remove(id);
            try {
                if (runner != null && !hung) {
                    runner.end(removed, false).join();
                }
                store.remove(id);
                failed.remove(id);
            } catch (RuntimeException e) {
                if (runner != null && store.names().contains(id)) {
                    DeploymentRunner again = runner(id);
                    again.load().join();
                    running.put(id, again);
                }
                throw CallException.storage(e);
            }
        } finally {
            endChange(id);
        }
    }

    private boolean abandonIfHung(String id, CallException cause) {
        DeploymentRunner runner = running.get(id);
        if (runner == null
                || runner.idle()
                        .orTimeout(HUNG_SECONDS, TimeUnit.SECONDS)
                        .handle((idle, failure) -> failure == null)
                        .join()) {
            return false;
        }
        ServerLog.warn("the deployment " + Words.quote(id)
                + " does not answer, as when a plugin hangs; it is removed with its work undone");
        runner.abandon(cause);
        return true;
    }

    /** A deployment that hangs, as in a plugin, is given up after a while; its journal needs no closing. */
    void stop(boolean settle) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(STOP_SECONDS);
        synchronized (this) {
            stopping = true;
            notifyAll();
            while (!changing.isEmpty() && System.nanoTime() < deadline) {
                pause();
            }
        }
        CompletableFuture.allOf(running.values().stream()
                        .map(runner -> runner.end(CallException.stopping(), settle))
                        .toArray(CompletableFuture<?>[]::new))
                .orTimeout(STOP_SECONDS, TimeUnit.SECONDS)
                .exceptionally(failure -> {
                    CallException.log(failure);
                    return null;
                })
                .join();
    }

    private DeployResponse create(String id, DeploymentPlan plan) {
        checkRoom();
        DeploymentRunner runner;
        try {
            runner = runner(id);
        } catch (RuntimeException e) {
            throw CallException.storage(e);
        }
        try {
            DeployResponse response = runner.create(plan).join();
            running.put(id, runner);
            return response;
        } catch (RuntimeException e) {
            runner.end(CallException.from(e), false).join();
            throw e;
        }
    }

    private synchronized void checkRoom() {
        if (Stream.concat(running.keySet().stream(), changing.stream())
                        .distinct()
                        .count()
                > limits.get(ServiceLimit.DEPLOYMENTS)) {
            throw limits.exceeded(ServiceLimit.DEPLOYMENTS, "remove one");
        }
    }

    private DeploymentRunner runner(String id) {

        return new DeploymentRunner(store.open(id), planner, limits, budget, meters, threads);
    }

    private synchronized void beginChange(String id) {
        checkRunning();
        while (!changing.add(id)) {
            pause();
            checkRunning();
        }
    }

    private synchronized void endChange(String id) {
        changing.remove(id);
        notifyAll();
    }

    @SuppressWarnings("WaitNotInLoop") // The callers loop.
    private synchronized void pause() {
        try {
            wait(1000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw CallException.stopping();
        }
    }

    private static String id(String namespace, String name) {
        return Schema.joinKey(List.of(Planner.namespace(namespace), name));
    }
}
