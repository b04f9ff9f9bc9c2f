package dev.cef.plugins.fraud;

import dev.cef.spi.Field;

/** The fields of a payment, under the names that exports usually give them. */
final class PaymentFields {
    static final Field AMOUNT = Field.number(
            "amount",
            "amt",
            "transaction_amount",
            "transactionAmount",
            "transaction amount",
            "transactionAmt",
            "tx_amount");

    static final Field COUNTRY = Field.text(
            "country", "country_code", "countryCode", "merchant_country", "merchantCountry", "merchant country");

    private PaymentFields() {}
}
