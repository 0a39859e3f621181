package org.prepago.pricing.tariff;

import java.math.BigDecimal;
import org.prepago.pricing.yaml.Node;

/**
 * The simple interest that an unpaid invoice bears.
 *
 * @param percentAMonth for 30 days
 * @param afterDays the days from its issue in which it may be paid with none
 */
public record LateInterest(BigDecimal percentAMonth, int afterDays) {
    private static final int MOST_DAYS = 3660;

    static LateInterest read(Node node) {
        Node percent = node.allow("percent_a_month", "after_days").get("percent_a_month");
        if (percent.number().signum() <= 0 || percent.number().compareTo(BigDecimal.valueOf(100)) > 0) {
            throw percent.fault("percent_a_month must be above 0 and at most 100, such as 1");
        }
        return new LateInterest(
                percent.number().stripTrailingZeros(), node.get("after_days").whole(0, MOST_DAYS));
    }
}
