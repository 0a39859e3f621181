package org.prepago.tools.cli.counter.pos;

import picocli.CommandLine.Command;

/** The point-of-sale terminal. */
@Command(
        name = "pos",
        description = "A point-of-sale terminal, over HTTP or ISO 8583.",
        footer = {
            "",
            "A first sale, with the file from 'prepago terminals add':",
            "  prepago pos sell 90000000001 10.00 --key-file till.json",
            "For ISO 8583, add --server iso8583://HOST:PORT, or iso8583s:// for TLS.",
            "",
            "Exit status: 0 done, 1 refused, 2 bad usage, 3 no final answer yet."
        },
        subcommands = {
            Enquiries.LookUp.class,
            Enquiries.Quote.class,
            Selling.Sell.class,
            Selling.Confirm.class,
            Selling.Reverse.class,
            Selling.Resume.class,
            Reprint.class,
            Enquiries.Journal.class,
            Shifts.Open.class,
            Shifts.Close.class
        })
public final class PosCommand {}
