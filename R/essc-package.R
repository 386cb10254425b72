#' @aliases essc-package NULL
#' @keywords internal
#' @useDynLib essc, .registration = TRUE
#' @importFrom rlang %||% .data
"_PACKAGE"
