package dev.cef.domain.language.condition;

import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.ConditionParser;
import dev.cef.domain.language.syntax.Expression;
import dev.cef.domain.port.Attachments;
import dev.cef.spi.Arguments;
import dev.cef.spi.Signature;
import dev.cef.spi.Type;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The constant arguments of a call to a plugin, fitted to one of the signatures that go by its name. */
final class CallArguments implements Arguments {
    private final Signature signature;
    private final List<Object> values = new ArrayList<>();
    private final String spelling;

    /** The constants {@link #fit} the signature. They are Doubles, Strings and Durations, and a Term for a value that varies. */
    CallArguments(Signature signature, List<Object> constants, List<Expression> written, Attachments files) {
        this.signature = signature;
        for (int i = 0; i < constants.size(); i++) {
            Object constant = constants.get(i);
            if (signature.parameters().get(i).type() == Type.FILE) {
                Text place = written.get(i).span().place();
                constant = files.read(new Text((String) constant, place.source(), place.offset()));
            }
            values.add(constant);
        }
        spelling = constants.isEmpty()
                ? signature.name()
                : constants.stream()
                        .map(CallArguments::spell)
                        .collect(Collectors.joining(", ", signature.name() + "(", ")"));
    }

    static boolean fit(Signature signature, List<Object> constants) {
        return signature.parameters().size() == constants.size()
                && IntStream.range(0, constants.size())
                        .allMatch(i -> signature.valueFields().get(i) >= 0
                                || switch (signature.parameters().get(i).type()) {
                                    case NUMBER -> constants.get(i) instanceof Double;
                                    case DURATION -> constants.get(i) instanceof Duration;
                                    default -> constants.get(i) instanceof String;
                                });
    }

    String spelling() {
        return spelling;
    }

    @Override
    public double number(int parameter) {
        return get(parameter, Double.class);
    }

    @Override
    public String text(int parameter) {
        return get(parameter, String.class);
    }

    @Override
    public Duration duration(int parameter) {
        return get(parameter, Duration.class);
    }

    private <T> T get(int parameter, Class<T> type) {
        if (!type.isInstance(values.get(parameter))) {
            throw new IllegalStateException("parameter " + parameter
                    + (values.get(parameter) instanceof Term ? " varies, so read it as a field; it is a " : " is a ")
                    + signature.parameters().get(parameter).type());
        }
        return type.cast(values.get(parameter));
    }

    private static String spell(Object constant) {
        if (constant instanceof Term value) {
            return TermText.of(value);
        } else if (constant instanceof Duration duration) {
            return Words.number(duration.toNanos() / 1e9) + "s";
        }
        return constant instanceof Double number ? Words.number(number) : ConditionParser.literal((String) constant);
    }
}
