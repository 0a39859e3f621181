package org.prepago.server.sales;

import org.prepago.server.access.Caller;

/** A request to sell, on its way to the books. */
record SaleOrder(Caller caller, String key, PurchaseRequest request) {}
