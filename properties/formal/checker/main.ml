(* The checker's input and output. Whatever it decides or computes is in Proved, which Coq writes. *)

let usage = "usage: lehmer-checker audit [--full] FILE.llproof\n       lehmer-checker serve"

let stop message =
  prerr_endline message;
  exit 2

(* Coq holds a string of bytes as its size and one little-endian number. *)
let of_string text = { Proved.size = Z.of_int (String.length text); value = Z.of_bits text }

let to_string { Proved.size; value } =
  let size = Z.to_int size in
  String.sub (Z.to_bits value ^ String.make size '\000') 0 size

let sha256 bytes = Z.of_bits (Sha256.to_bin (Sha256.string (to_string bytes)))

(* To the end of the input, so that a pipe will do. *)
let read path =
  let channel = open_in_bin path and text = Buffer.create 65536 in
  (try while true do Buffer.add_channel text channel 65536 done with End_of_file -> ());
  of_string (Buffer.contents text)

let fail reason =
  print_endline ("fail: " ^ reason);
  exit 1

let audit ~full path =
  let file = try read path with Sys_error cause -> stop ("lehmer-checker: cannot read the proof: " ^ cause) in
  match Proved.verify sha256 file with
  | Refused Malformed -> fail "it is not a well-formed short proof of format 1 or 2"
  | Refused CompositeExponent -> fail "the exponent is not prime"
  | Refused WrongNorm -> fail "the end or a middle does not have norm 1"
  | Refused WrongHalving -> fail "the halved claim is false"
  | Refused WrongTail -> fail "the end of the chain does not lead to the claimed residue"
  | Accepted { stated; _ } when full && not (Proved.milestones_hold stated) ->
      fail "LL steps do not lead through the milestones to the claimed residue"
  | Accepted { stated = { version; exponent; result; _ }; _ } ->
      let basis =
        if full then "the recomputed"
        else
          Printf.sprintf "the claimed result in format %s (about 2^%s hashes to forge the verdict):"
            (Z.to_string version) (Z.to_string (Z.pred (Proved.challenge_bits version))) in
      Printf.printf "pass: M%s is %s, with %s LL residue %s\n" (Z.to_string exponent)
        (if Z.equal result Z.zero then "prime" else "composite")
        basis (Z.format "%016X" (Z.extract result 0 64))

(* The candidate protocol. `frobenius P K`, which starts from 2 + sqrt 3, is an addition to it. *)
let reply request =
  let number base digits text =
    if text <> "" && String.for_all (String.contains digits) text then Z.of_string_base base text
    else invalid_arg text in
  let count = number 10 "0123456789" and start = number 16 "0123456789abcdefABCDEF" in
  let exponent text =
    let p = count text in
    if Z.leq (Z.of_int 2) p && Z.numbits p <= 32 then p else invalid_arg text in
  let hex = Z.format "%x" in
  let squarings p x k =
    let { Proved.rational; radical } = Proved.folded_squarings (exponent p) x (count k) in
    hex rational ^ " " ^ hex radical in
  match String.split_on_char ' ' (String.trim request) with
  | [ "hello"; "1" ] -> "ok ops=isprime,ll,reix,prp,mul,frobenius name=lehmer-checker"
  | [ "isprime"; p ] -> string_of_bool (Proved.folded_verdict (exponent p))
  | [ "ll"; p; x; k ] -> hex (Proved.folded_ll (exponent p) (start x) (count k))
  | [ "reix"; p; x; k ] -> hex (Proved.folded_reix (exponent p) (start x) (count k))
  | [ "prp"; p; x; k ] -> hex (Proved.folded_prp (exponent p) (start x) (count k))
  | [ "mul"; p; x; y ] -> hex (Proved.folded_mul (exponent p) (start x) (start y))
  | [ "frobenius"; p; a; b; k ] -> squarings p { rational = start a; radical = start b } k
  | [ "frobenius"; p; k ] -> squarings p Proved.alpha k
  | _ -> invalid_arg request

let rec serve line =
  match read_line () with
  | exception End_of_file -> ()
  | request ->
      (try print_endline (reply request)
       with Invalid_argument _ -> stop (Printf.sprintf "lehmer-checker: line %d is not a request" line));
      serve (line + 1)

let () =
  match List.tl (Array.to_list Sys.argv) with
  | [ ("-h" | "--help") ] | [ _; ("-h" | "--help") ] -> print_endline usage
  | [ "audit"; "--full"; path ] | [ "audit"; path; "--full" ] -> audit ~full:true path
  | [ "audit"; path ] when path <> "--full" -> audit ~full:false path
  | [ "serve" ] -> serve 1
  | _ -> stop usage
