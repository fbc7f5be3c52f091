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
}
