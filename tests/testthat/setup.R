# Makes Matrix's deprecated coercions errors.
withr::local_options(Matrix.warnDeprecatedCoerce = 2, .local_envir = teardown_env())
