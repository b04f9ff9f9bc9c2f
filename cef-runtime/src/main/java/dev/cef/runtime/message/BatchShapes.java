package dev.cef.runtime.message;

import dev.cef.domain.fault.Words;
import dev.cef.runtime.CallException;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.v1.Column;
import dev.cef.v1.Event;
import dev.cef.v1.EventBatch;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.Texts;

/** The shape of batches, whichever deployment they are for. */
public final class BatchShapes {
    private BatchShapes() {}

    /** Refuses a batch that is too large, or whose columns do not fit its size. */
    public static void check(EventBatch batch, ServiceLimits limits) {
        CallException.checkKnown(batch);
        int size = batch.getSize();
        if (Integer.toUnsignedLong(size) > limits.get(ServiceLimit.BATCH_EVENTS)) {
            throw limits.exceeded(ServiceLimit.BATCH_EVENTS, "send smaller batches");
        }
        if (batch.hasKeys()) {
            check("keys", batch.getKeys(), size);
        }
        if (batch.hasTags()) {
            check("tags", batch.getTags(), size);
        }
        if (batch.getTimesCount() > 0) {
            checkCount("times", batch.getTimesCount(), size);
        }
        for (Column column : batch.getColumnsList()) {
            check(column, size);
        }
    }

    public static void check(Event event) {
        CallException.checkKnown(event);
        event.getFieldsMap().values().forEach(CallException::checkKnown);
    }

    /** The event as a batch of one. */
    public static EventBatch of(Event event) {
        EventBatch.Builder batch = EventBatch.newBuilder().setSize(1);
        event.getFieldsMap().forEach((name, value) -> {
            Column.Builder column = Column.newBuilder().setName(name);
            batch.addColumns(
                    switch (value.getKindCase()) {
                        case TEXT -> column.setTexts(sole(value.getText()));
                        case FLAG -> column.setTexts(sole(String.valueOf(value.getFlag())));
                        case NUMBER -> column.addNumbers(value.getNumber());
                        case KIND_NOT_SET -> column.addNumbers(Double.NaN);
                    });
        });
        if (!event.getTag().isEmpty()) {
            batch.setTags(sole(event.getTag()));
        }
        return batch.build();
    }

    /** How many of its producer's numbers a request uses up. */
    public static int numbers(FeedRequest request) {
        return switch (request.getKindCase()) {
            case BATCH -> request.getBatch().getSize();
            case OPEN, KIND_NOT_SET -> 0;
            default -> 1;
        };
    }

    private static void check(Column column, int size) {
        CallException.checkKnown(column);
        String name = "column " + Words.quote(column.getName());
        boolean numbers = column.getNumbersCount() > 0;
        boolean fits = switch (column.getReadAs()) {
            case KIND_UNSPECIFIED -> numbers != column.hasTexts();
            case KIND_NUMBER, KIND_FLAG, KIND_TIME -> numbers && !column.hasTexts();
            case KIND_TEXT -> !numbers && column.hasTexts();
            case KIND_ANY -> numbers && column.hasTexts();
            case UNRECOGNIZED -> false;
        };
        if (!fits && size > 0) {
            throw CallException.invalid("the batch's " + name
                    + " must set either numbers or texts, as its read_as says; only KIND_ANY sets both");
        }
        if (numbers) {
            checkCount(name, column.getNumbersCount(), size);
        }
        if (column.hasTexts()) {
            check(name, column.getTexts(), size);
        }
    }

    private static void check(String name, Texts texts, int size) {
        checkCount(name, texts.getCodesCount(), size);
        int values = texts.getValuesCount();
        for (int row = 0; row < size; row++) {
            int code = texts.getCodes(row);
            if (code < 0 || code > values) {
                throw CallException.invalid("in the batch's " + name + ", row " + (row + 1) + " has the code "
                        + Integer.toUnsignedString(code) + ", and there are " + values
                        + " values; codes count from 1, and 0 is a missing value");
            }
        }
    }

    private static void checkCount(String name, int count, int size) {
        if (count != size) {
            throw CallException.invalid("the batch has the size " + size + ", and " + count + " rows in its " + name
                    + "; give one for each event");
        }
    }

    private static Texts sole(String text) {
        return Texts.newBuilder().addValues(text).addCodes(1).build();
    }
}
