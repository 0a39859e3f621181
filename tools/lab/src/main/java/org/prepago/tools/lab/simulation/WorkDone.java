package org.prepago.tools.lab.simulation;

/** What a run got done, counted to show that the checks had something to check. */
enum WorkDone {
    SALES,
    SALES_ANSWERED_AGAIN,
    SALES_OF_SEVERAL_TOKENS,
    SALES_ACROSS_A_SUBSIDY_EDGE,
    SALES_WITH_MINIMUM_ARREARS,
    SALES_REFUSED,
    FLOATS_EXHAUSTED,
    REVERSALS,
    ADJUSTMENTS,
    REVERSED_TOKENS_TAKEN,
    MONTH_ENDS,
    STS_CREDITS,
    OPENPAYGO_CREDITS,
    CREDITS_TYPED,
    CREDITS_PUSHED,
    CREDITS_REISSUED,
    KEY_CHANGES,
    COMMANDS_OBEYED,
    AUDITS,
    FORGERIES_DETECTED
}
