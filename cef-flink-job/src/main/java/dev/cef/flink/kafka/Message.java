package dev.cef.flink.kafka;

/** A message of an input topic. Public and mutable, since Flink serialises such classes without Kryo. */
public final class Message {
    public String topic = "";
    public int partition;
    public long offset;

    /** Kafka's own timestamp, in milliseconds; negative if it has none. */
    public long written;

    /** The event's time in milliseconds, or {@code Long.MIN_VALUE} if the message is rejected. */
    public long millis = PartitionClock.NONE;

    /** Empty where it is not known before the event is read. */
    public String key = "";

    public byte[] value = {};
}
