//! Downloading series.

messages! {
    download_failed(address, cause): "cannot download {address}: {cause}", "não foi possível baixar {address}: {cause}";
    network_hint: "check the connection and the proxy (HTTPS_PROXY), or try again later", "confira a conexão e o proxy (HTTPS_PROXY), ou tente mais tarde";
    http_status(status): "the service answered with status {status}", "o serviço respondeu com o código {status}";
    reply_cut_short: "the reply was cut short", "a resposta veio incompleta";

    no_public_source(name, label, help): "`{name}` ({label}) has no public source to download from. {help}", "`{name}` ({label}) não tem fonte pública de onde baixar. {help}";
    files_kept(name): "the case's files for `{name}` were left as they were", "os arquivos de `{name}` no caso ficaram como estavam";
    download_is_shorter(name): "the download of `{name}` has less of the window than the file already in the case",
        "o download de `{name}` cobre menos da janela que o arquivo que já está no caso";

    service_has_nothing(source): "{source} has no data for this request", "{source} não tem dados para esta consulta";
    service_has_nothing_hint: "check the case's windows and the profile's `code`", "confira as janelas do caso e o `code` do perfil";
    catalogue_lacks_csv: "the catalogue lists no CSV file", "o catálogo não lista arquivo CSV";
    no_connection: "no connection was made in time", "a conexão não se completou a tempo";
    service_is_silent: "the service took the request and did not answer in time", "o serviço recebeu o pedido e não respondeu a tempo";
    waiting_for_service(seconds): "waiting for the service: {seconds} s", "aguardando o serviço: {seconds} s";
    give_a_contact: "try again later; if it never answers, it may want a contact, which the wizard asks for beside the download and `LASTRO_CONTACT` also gives",
        "tente mais tarde; se nunca responder, pode ser que exija um contato, que o assistente pede ao lado do download e que `LASTRO_CONTACT` também informa";
    open_in_browser(address): "you can open {address} in a browser, save the reply, and give that file", "você pode abrir {address} num navegador, salvar a resposta e informar esse arquivo";
    service_left_hole(from, to): "the service has nothing from {from} to {to}, though it has values before and after",
        "o serviço nada traz de {from} a {to}, embora traga valores antes e depois";
}
