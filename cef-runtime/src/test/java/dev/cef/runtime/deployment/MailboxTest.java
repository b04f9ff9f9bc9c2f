package dev.cef.runtime.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class MailboxTest {
    @Test
    void urgentTasksPassThoseThatWaitButTakeTurnsWithThem() {
        Queue<Runnable> thread = new ArrayDeque<>();
        List<String> done = new ArrayList<>();
        Mailbox mailbox = new Mailbox(thread::add, () -> done.add("end"));
        for (String name : List.of("a", "b")) {
            mailbox.post(() -> done.add(name));
        }
        for (String name : List.of("1", "2", "3", "4")) {
            mailbox.postAhead(() -> done.add(name));
        }

        thread.remove().run();

        assertThat(done).containsExactly("1", "a", "2", "b", "3", "4", "end");
        assertThat(thread).isEmpty();
    }
}
