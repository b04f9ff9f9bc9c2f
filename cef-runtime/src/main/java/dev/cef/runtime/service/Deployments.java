package dev.cef.runtime.service;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.PluginException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.StateStore;
import dev.cef.runtime.CallException;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.deployment.DeploymentPlan;
import dev.cef.runtime.deployment.DeploymentRunner;
import dev.cef.runtime.deployment.Planner;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Deployment;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The server's deployments by namespace and name. Changes to one name take turns, and keep their caller waiting. */
final class Deployments {
    private static final long STOP_SECONDS = 20;

    private final StateStore store;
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
    }

    /** All of the stored ones, or none. */
    void load() {
        for (String id : store.names()) {
            try {
                DeploymentRunner runner = runner(id);
                running.put(id, runner);
                runner.load().join();
            } catch (RuntimeException e) {
                stop(false);
                Throwable cause = e instanceof CompletionException ? requireNonNull(e.getCause()) : e;
                throw new InputException(
                        "the stored deployment " + Words.quote(id) + " cannot be brought back: "
                                + (cause instanceof InputException
                                        ? cause.getMessage()
                                        : PluginException.describe(cause))
                                + "\nIts state is untouched. Start with the release, plugins and limits that it ran with; it can then be replaced or removed."
                                + " To give it up, delete its folder under 'journals' in the state folder",
                        cause);
            }
        }
    }

    void checkRunning() {
        if (stopping) {
            throw CallException.stopping();
        }
    }

    DeploymentRunner find(String namespace, String name) {
        checkRunning();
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
        return running.values().stream()
                .map(DeploymentRunner::describe)
                .filter(deployment -> deployment.getNamespace().equals(Planner.namespace(namespace)))
                .sorted(Comparator.comparing(Deployment::getName))
                .toList();
    }

    DeployResponse deploy(DeploymentPlan plan, boolean mayDrop) {
        String id = id(plan.namespace(), plan.name());
        beginChange(id);
        try {
            DeploymentRunner runner = running.get(id);
            return runner == null
                    ? create(id, plan)
                    : runner.replace(plan, mayDrop).join();
        } finally {
            endChange(id);
        }
    }

    void remove(String namespace, String name) {
        String id = id(namespace, name);
        beginChange(id);
        try {
            DeploymentRunner runner = find(namespace, name);
            running.remove(id);
            try {
                runner.end(
                                new CallException(
                                        Reason.ABORTED, "the deployment " + Words.quote(name) + " was removed"),
                                false)
                        .join();
                store.remove(id);
            } catch (RuntimeException e) {
                if (store.names().contains(id)) {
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

        return new DeploymentRunner(store.open(id), planner, limits, meters, threads);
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
