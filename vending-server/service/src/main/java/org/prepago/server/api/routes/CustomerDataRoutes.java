package org.prepago.server.api.routes;

import static org.prepago.server.api.http.Access.ADMIN;
import static org.prepago.server.api.http.Access.STAFF;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Field.MayBeEmpty;
import org.prepago.server.api.http.Request;
import org.prepago.server.api.http.Route;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.installation.Operations;
import org.prepago.server.reports.customers.CustomerErasure;
import org.prepago.server.reports.customers.CustomerExport;

/** What a customer may ask of the data that is kept about them. */
@Section("Customers")
record CustomerDataRoutes(Operations on) {
    private static final String CUSTOMER =
            "CUSTOMER: The customer_id from 'accounts show', or a contract request's id for one who only applied.\n";

    @Route(
            value = "GET /v1/customers/{customer}/export",
            access = STAFF,
            summary = "Gives all that is stored about a customer, as one JSON file.")
    @Command(value = "customers export", downloads = true, takes = CUSTOMER)
    CompletableFuture<CustomerExport.CustomerFile> export(Request request) {
        return on.customerExport.make(request.path("customer"));
    }

    @Route(
            value = "POST /v1/customers/{customer}/erasure",
            access = ADMIN,
            status = 201,
            summary = "Erases a former customer's personal data, but for what their invoices show.")
    @Command(
            value = "customers erase",
            note = "It cannot be undone. Backups made before it still hold the data.",
            takes = CUSTOMER + "[--despite-balance]: Erases though an account has credit or debt, which stands.")
    CompletableFuture<CustomerErasure.Erased> erase(Request request, NewErasure body) {
        return on.customerErasure.erase(
                request.actor(), request.path("customer"), body.despiteBalance().orElse(false));
    }

    @MayBeEmpty
    record NewErasure(Optional<Boolean> despiteBalance) {}
}
