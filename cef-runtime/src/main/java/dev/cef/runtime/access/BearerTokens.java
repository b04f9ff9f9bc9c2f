package dev.cef.runtime.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The bearer tokens that a server accepts. Only their hashes are kept, and no message quotes any word of the file, since
 * a token may stand in the wrong column.
 */
public final class BearerTokens {
    private static final String HASHED = "sha256:";
    private static final String BEARER = "Bearer ";
    private static final int SHORTEST = 16;

    private final List<Known> known;

    private record Known(byte[] hash, Grants grants) {}

    private BearerTokens(List<Known> known) {
        this.known = known;
    }

    public static BearerTokens read(Path path) {
        SecretFile file = new SecretFile("--tokens", path);
        Map<String, Map<String, Right>> rights = new HashMap<>();
        boolean begun = false;
        int number = 0;
        for (String line : file.text().lines().toList()) {
            number++;
            List<String> words = Stream.of(line.split("\\h+"))
                    .filter(word -> !word.isEmpty())
                    .takeWhile(word -> !word.startsWith("#"))
                    .toList();
            if (words.isEmpty()) {
                continue;
            }
            if (!begun) {
                checkVersion(words, file, number);
                begun = true;
                continue;
            }
            if (words.size() != 3) {
                throw file.error(number, "a line needs three words; write NAMESPACE RIGHT TOKEN");
            }
            if (words.get(0).matches(".*[\\p{C}\uFFFD].*")) {
                throw file.error(
                        number, "the namespace has an invisible or unreadable character; retype it, and save as UTF-8");
            }
            Right right = right(words.get(1), file, number);
            Right earlier = rights.computeIfAbsent(hash(words.get(2), file, number), hash -> new HashMap<>())
                    .put(words.get(0), right);
            if (earlier != null && earlier != right) {
                throw file.error(
                        number, "an earlier line gives this token another right in this namespace; keep one of them");
            }
        }
        if (rights.isEmpty()) {
            throw file.error(
                    "there is no token in it; write the line 'cef-tokens 1', and then lines of NAMESPACE RIGHT TOKEN");
        }
        return new BearerTokens(rights.entrySet().stream()
                .map(entry ->
                        new Known(HexFormat.of().parseHex(entry.getKey()), new Grants(Map.copyOf(entry.getValue()))))
                .toList());
    }

    /** For the value of an {@code authorization} header. Every hash is compared in full, whichever one fits. */
    public @Nullable Grants grants(@Nullable String authorization) {
        if (authorization == null || !authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return null;
        }
        String token = authorization.substring(BEARER.length()).strip();
        byte[] hash = sha256(token);
        Grants found = null;
        for (Known one : known) {
            if (MessageDigest.isEqual(one.hash(), hash)) {
                found = one.grants();
            }
        }
        // The file may hold the hash of a short token, or of a shell variable that was not set.
        return token.length() < SHORTEST ? null : found;
    }

    private static void checkVersion(List<String> words, SecretFile file, int line) {
        if (words.size() != 2
                || !words.get(0).equals("cef-tokens")
                || !words.get(1).matches("[1-9][0-9]{0,3}")) {
            throw file.error(
                    line, "this is not a file of tokens; start it with the line 'cef-tokens 1', and save it as UTF-8");
        }
        if (!words.get(1).equals("1")) {
            throw file.error(
                    line, "this CEF reads version 1 of the format, and the file is of a later one; use a later CEF");
        }
    }

    private static Right right(String word, SecretFile file, int line) {
        return Stream.of(Right.values())
                .filter(right -> right.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> file.error(line, "the second word is no right; write read, write or admin"));
    }

    private static String hash(String word, SecretFile file, int line) {
        if (word.regionMatches(true, 0, HASHED, 0, HASHED.length())) {
            String digits = word.substring(HASHED.length()).toLowerCase(Locale.ROOT);
            if (!digits.matches("[0-9a-f]{64}")) {
                throw file.error(
                        line, "the hash is not 64 hexadecimal digits; make it with: printf %s \"$TOKEN\" | sha256sum");
            }
            return digits;
        }
        if (word.length() < SHORTEST || !word.matches("[A-Za-z0-9._~+/=-]+")) {
            throw file.error(
                    line,
                    "a token is " + SHORTEST
                            + " or more ASCII letters, digits and signs of -._~+/=, without quotes; make one with: openssl rand -hex 32");
        }
        return HexFormat.of().formatHex(sha256(word));
    }

    private static byte[] sha256(String token) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
