package dev.cef.runtime.deployment;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.fault.Words;
import dev.cef.runtime.CallException;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.message.Reply;
import dev.cef.runtime.stored.Kept;
import dev.cef.runtime.stored.Producer;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Each named producer's highest number, and the responses that it has not yet confirmed. */
final class Producers {
    private static final class Account {
        final Deque<Reply> kept = new ArrayDeque<>(2);
        long taken;
        long dropped;
        long bytes;
    }

    private static final int UUID_LENGTH = 36;
    private static final java.util.regex.Pattern ONE_OFF =
            java.util.regex.Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    /** The longest idle first. */
    private final Map<String, Account> accounts = new LinkedHashMap<>();

    private long bytes;

    int size() {
        return accounts.size();
    }

    long bytes() {
        return bytes;
    }

    long taken(String producer) {
        Account account = accounts.get(producer);
        return account == null ? 0 : account.taken;
    }

    /** Clients name a producer by a random UUID when it is for one run only. */
    static boolean isOneOff(String producer) {
        return producer.length() == UUID_LENGTH && ONE_OFF.matcher(producer).matches();
    }

    /** The one to forget: of those without a stream the longest idle, and a one-off before any other. */
    @Nullable
    String longestIdle(Predicate<String> connected) {
        return accounts.keySet().stream()
                .filter(name -> isOneOff(name) && !connected.test(name))
                .findFirst()
                .or(() -> accounts.keySet().stream().filter(connected.negate()).findFirst())
                .orElse(null);
    }

    void forget(String producer) {
        Account account = accounts.remove(producer);
        bytes -= account == null ? 0 : account.bytes;
    }

    void took(String producer, List<Reply> responses) {
        Account account = Objects.requireNonNullElseGet(accounts.remove(producer), Account::new);
        accounts.put(producer, account);
        for (Reply response : responses) {
            account.taken = response.number();
            if (response.hasContent()) {
                keep(account, response);
            }
        }
    }

    /** Gives whether that changed anything. */
    boolean confirm(String producer, long through) {
        Account account = accounts.get(producer);
        long before = bytes;
        while (account != null
                && !account.kept.isEmpty()
                && account.kept.getFirst().number() <= through) {
            dropOldest(account);
        }
        return bytes < before;
    }

    /** Takes from whoever holds most, so that a producer that never confirms loses only its own. */
    void trim(long mostBytes) {
        while (bytes > mostBytes) {
            Account largest = Collections.max(accounts.values(), Comparator.comparingLong(account -> account.bytes));
            // An eighth at a time, so that the search is rare.
            long goal = largest.bytes - largest.bytes / 8;
            while (largest.bytes >= goal && !largest.kept.isEmpty()) {
                dropOldest(largest);
            }
        }
    }

    /** The responses that a producer has missed. */
    List<Reply> after(String producer, long received) {
        Account account = Objects.requireNonNullElseGet(accounts.get(producer), Account::new);
        if (received < 0 || received > account.taken) {
            throw new CallException(
                    Reason.OUT_OF_RANGE,
                    "the producer " + Words.quote(producer) + " has received up to " + Long.toUnsignedString(received)
                            + ", but the deployment has taken only " + account.taken
                            + ": it was made anew, or forgot the producer at --max-producers; open a new feed (without 'received') to go on");
        } else if (received < account.dropped) {
            throw new CallException(
                    Reason.OUT_OF_RANGE,
                    "the responses to " + Words.quote(producer) + " up to " + account.dropped
                            + " are no longer kept; open a new feed (without 'received') to go on without them; send 'received' more often, or raise --max-kept-bytes");
        }
        return account.kept.stream()
                .filter(response -> response.number() > received)
                .toList();
    }

    void save(Consumer<Producer> producers, Consumer<Kept> kept) {
        accounts.forEach((name, account) -> {
            producers.accept(Producer.newBuilder()
                    .setName(name)
                    .setTaken(account.taken)
                    .setDropped(account.dropped)
                    .build());
            account.kept.forEach(response -> kept.accept(Kept.newBuilder()
                    .setProducer(name)
                    .setResponse(response.message())
                    .build()));
        });
    }

    void restore(Producer saved) {
        Account account = new Account();
        account.taken = saved.getTaken();
        account.dropped = saved.getDropped();
        accounts.put(saved.getName(), account);
    }

    void restore(Kept saved) {
        keep(requireNonNull(accounts.get(saved.getProducer())), Reply.of(saved.getResponse()));
    }

    private void keep(Account account, Reply response) {
        long weight = response.weight();
        account.kept.add(response);
        account.bytes += weight;
        bytes += weight;
    }

    private void dropOldest(Account account) {
        Reply response = account.kept.removeFirst();
        long weight = response.weight();
        account.dropped = response.number();
        account.bytes -= weight;
        bytes -= weight;
    }
}
