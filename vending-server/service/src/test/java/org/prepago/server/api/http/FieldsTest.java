package org.prepago.server.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.server.accounts.Language;
import org.prepago.server.api.http.Field.Positive;
import org.prepago.server.api.http.Field.Range;
import org.prepago.server.api.http.Field.Words;
import org.prepago.server.store.Refusal;

class FieldsTest {
    record Plan(@Range(least = 1, most = 12) Integer months, Optional<List<LocalDate>> dueOn) {
        Plan {
            if (dueOn.orElse(List.of()).size() > months) throw new IllegalArgumentException("due_on is too long");
        }
    }

    record Loan(
            @Words String reason,
            @Positive Optional<BigDecimal> firstPayment,
            Optional<Language> language,
            Optional<Plan> plan,
            Map<String, String> inputs) {}

    private static Loan read(String fields) {
        return Fields.parse(("{" + fields.replace('\'', '"') + "}").getBytes(UTF_8))
                .as(Loan.class);
    }

    @Test
    void aBodyIsReadAsItsRecord() {
        Plan plan = new Plan(2, Optional.of(List.of(LocalDate.of(2026, 3, 31))));

        assertEquals(
                new Loan("fridge", Optional.of(new BigDecimal("2.5")), Optional.empty(), Optional.of(plan), Map.of()),
                read(
                        "'reason':' fridge ','first_payment':'2.50','language':null,'plan':{'months':2,'due_on':['2026-03-31']}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'reason':' '                                     | reason is missing
            'reason':'a','first_payment':0                   | first_payment must be above zero, and is zero
            'reason':'a','language':'fr'                     | language must be es or en, not 'fr'
            'reason':'a','inputs':[]                         | inputs must be an object
            'reason':'a','plan':{}                           | plan.months is missing
            'reason':'a','plan':{'months':13}                | plan.months must be a whole number from 1 to 12
            'reason':'a','plan':{'months':'3m'}              | plan.months must be a whole number from 1 to 12
            'reason':'a','plan':{'month':1}                  | unknown field 'plan.month'; the fields here are months, due_on
            'reason':'a','plan':{'months':1,'due_on':[1]}    | plan.due_on must be a list of strings
            'reason':'a','plan':{'months':1,'due_on':['2026-03-01','2026-04-01']} | plan.due_on is too long
            """)
    void aFaultIsRefusedByItsFieldsName(String fields, String refusal) {
        assertEquals(refusal, assertThrows(Refusal.class, () -> read(fields)).getMessage());
    }
}
