package dev.cef.cli.guide;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/** A system log of logins. Staff mistype; scanners try names that do not exist and give up; a few guess a real user's password. */
final class LoginFiles {
    private static final long END = 20 * 24 * 3600;
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("MMM ppd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final List<String> STAFF = List.of("deploy", "backup", "build", "support");
    private static final List<String> UNKNOWN = List.of("admin", "test", "oracle", "guest");

    private LoginFiles() {}

    static Map<String, String> make() {
        Random random = new Random(1);
        TimedLines lines = new TimedLines();
        for (long start = 0; start < END; start += random.nextInt(1800)) {
            int kind = random.nextInt(10);
            boolean staff = kind < 6;
            boolean guesses = kind == 9;
            // These ranges are set aside for documentation.
            String from = " from " + (staff ? "192.0.2." : "203.0.113.") + (1 + random.nextInt(250)) + " port "
                    + (32768 + random.nextInt(28000)) + " ssh2";
            String user = STAFF.get(random.nextInt(STAFF.size()));
            String daemon = " gate sshd[" + (1000 + random.nextInt(9000)) + "]: ";
            long second = start;
            for (int tries = staff ? random.nextInt(3) : 5 + random.nextInt(6); tries > 0; tries--) {
                String name = staff || guesses ? user : "invalid user " + UNKNOWN.get(random.nextInt(UNKNOWN.size()));
                lines.add(second, time -> STAMP.format(time) + daemon + "Failed password for " + name + from);
                second += 1 + random.nextInt(guesses ? 30 : 6);
            }
            if (staff || (guesses && random.nextInt(5) > 0)) {
                lines.add(second, time -> STAMP.format(time) + daemon + "Accepted password for " + user + from);
            }
            lines.add(start, time -> STAMP.format(time) + " gate CRON[812]: session closed for user root");
        }
        return lines.files("auth.log", "", END);
    }
}
