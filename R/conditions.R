# Every condition is classed and names the user's call. Messages are cli
# templates, so a user's text must go in as `{value}`, never be pasted in.

refuse <- function(class, message, ..., env = parent.frame()) {
  cli::cli_abort(
    about_input(message), ...,
    class = c(paste0("essc_error_", class), "essc_error"),
    call = user_frame(), .envir = env
  )
}

caution <- function(class, message, env = parent.frame()) {
  cli::cli_warn(
    about_input(message),
    class = c(paste0("essc_warning_", class), "essc_warning"),
    call = rlang::frame_call(user_frame()), .envir = env
  )
}

notify <- function(class, message, env = parent.frame()) {
  cli::cli_inform(
    about_input(message),
    class = c(paste0("essc_message_", class), "essc_message"),
    call = rlang::frame_call(user_frame()), .envir = env
  )
}

# The outermost of this package's frames on the chain of callers.
user_frame <- function() {
  parents <- sys.parents()
  frame <- found <- sys.nframe()
  while (frame > 0) {
    if (identical(environment(sys.function(frame)), environment(user_frame))) found <- frame
    frame <- if (parents[frame] < frame) parents[frame] else 0
  }
  sys.frame(found)
}

# What the user's function calls its network or table. Messages are written for `g`.
input_arg <- function() {
  fun <- rlang::frame_fn(user_frame())
  funs <- list(
    x = essc_two_mode, graph = cluster_essc, newdata = predict.essc, newdata = augment.essc
  )
  c(names(Filter(\(other) identical(fun, other), funs)), "g")[1]
}

input_code <- function(code) {
  gsub("\\bg\\b", input_arg(), code)
}

about_input <- function(message) {
  spans <- gregexpr("\\{\\.(arg|code) [^{}]*\\}", message)
  regmatches(message, spans) <- lapply(regmatches(message, spans), input_code)
  message
}

# A call on the user's input with one more `argument`, by default to the user's own function.
call_code <- function(argument, fun = NULL) {
  own <- rlang::frame_fn(user_frame())
  is_own <- \(name) identical(own, get(name))
  finders <- c("essc_tree", "essc_sweep", "essc_layers", "cluster_essc")
  fun <- fun %||% Find(is_own, finders, nomatch = "essc")
  layer <- if (fun == "essc_layers") substitute(layer, user_frame())
  paste0(fun, "(", toString(c(input_arg(), if (!is.null(layer)) deparse1(layer), argument)), ")")
}

# A value as a message should show it.
describe <- function(x) {
  if (is.null(x)) {
    "NULL"
  } else if (is.object(x) || !is.atomic(x)) {
    paste0("a <", class(x)[1], ">")
  } else if (length(x) != 1) {
    paste(big(length(x)), "values")
  } else if (is.character(x)) {
    encodeString(x, quote = "\"")
  } else {
    format(unname(x), digits = 15)
  }
}

big <- function(x) {
  formatC(x, format = "f", digits = 0, big.mark = ",", decimal.mark = ".")
}

count_of <- function(n, one, many = paste0(one, "s")) {
  paste(big(n), if (n == 1) one else many)
}

first_few <- function(values, most) {
  more <- if (length(values) > most) paste(" and", big(length(values) - most), "more")
  paste0(toString(utils::head(values, most)), more)
}

need_packages <- function(packages) {
  absent <- packages[!vapply(packages, requireNamespace, logical(1), quietly = TRUE)]
  if (length(absent) > 0) {
    refuse("package", c(
      "This needs the {.pkg {absent}} package{?s}.",
      i = "Run {.code install.packages({deparse1(absent)})}."
    ))
  }
}
