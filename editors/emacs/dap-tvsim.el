;;; dap-tvsim.el --- Debug firmware in tvsim with dap-mode  -*- lexical-binding: t; -*-

;;; Commentary:
;; Adds the debugger type "tvsim".  M-x dap-debug then offers each such entry of the project's
;; launch.json, and a template for a board.toml in the current folder.

;;; Code:

(require 'dap-mode)
(require 'dap-ui)  ; dap-mode 0.7 keeps the exception breakpoints there.

(dap-register-debug-provider
 "tvsim"
 (lambda (configuration)
   (plist-put configuration :dap-server-path '("tvsim" "debug"))))

(dap-register-debug-template
 "tvsim: board.toml"
 (list :type "tvsim" :request "launch" :name "tvsim" :board "board.toml"))

(provide 'dap-tvsim)
;;; dap-tvsim.el ends here
