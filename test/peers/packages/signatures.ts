// The functions of the built-in packages. A row is `[result type, expression]`, where `{kind}` is a random operand:
// see cases.ts. A third item `constant` keeps a row out of hardware.
const RELATIONS = ['=', '/=', '<', '<=', '>', '>='];
const LOGICAL = ['and', 'or', 'nand', 'nor', 'xor', 'xnor'];
const SHIFTS = ['sll', 'srl', 'rol', 'ror'];

const infix = (result, operators, pairs) =>
  operators.flatMap((operator) => pairs.map(([left, right]) => [result, `{${left}} ${operator} {${right}}`]));
const calls = (result, names, ...lists) =>
  names.split(' ').flatMap((name) => lists.map((list) => [result, `${name}(${list})`]));
const both = (a, b) => [
  [a, b],
  [b, a],
];
const braced = (pairs) => pairs.map(([left, right]) => `{${left}}, {${right}}`);
const nonzero = (pairs) => pairs.map(([left, right]) => [left, `${right}!`]);
const matching = RELATIONS.map((relation) => `?${relation}`);

/** The bounds of these results depend on a value, so hardware gets an operand `@` for which they do not. */
const valueBound = (result, expressions, vector) =>
  expressions.flatMap((each) => [
    [result, each.replace('@', `{${vector}}`), 'constant'],
    [result, each.replace('@', `{${vector}^}`)],
  ]);

const logic = (vector, bit) => [
  ...infix(vector, LOGICAL, [[vector, `${vector}=`], ...both(vector, bit)]),
  ...LOGICAL.map((operator) => [bit, `${operator} {${vector}}`]),
  [vector, `not {${vector}}`],
];
const strippers = (vector) => [
  ...calls(vector, 'to_x01 to_x01z to_ux01 to_01', `{${vector}}`),
  [vector, `to_01({${vector}}, {std_ulogic})`],
  ['boolean', `is_x({${vector}})`],
];
const strings = (vector) => calls('string', 'to_string to_bstring to_ostring to_hstring', `{${vector}+}`);
const finds = (vector, bit) => calls('integer', 'find_leftmost find_rightmost', `{${vector}}, {${bit}}`);

function numbers(vector, bit, integer, fromInteger) {
  const pairs = [[vector, vector], ...both(vector, integer)];
  return [
    ...infix(vector, ['+', '-'], [...pairs, ...both(`${vector}+`, bit)]),
    ...infix(vector, ['*'], pairs),
    // The reference does not take `'H'` for a sign here.
    ...infix(
      vector,
      ['/', 'mod'],
      nonzero(pairs.map((pair) => pair.map((kind) => (kind === 'signed' ? 'signed#' : kind)))),
    ),
    // The reference's `rem` stops on a natural that is wider than its divisor.
    ...infix(vector, ['rem'], nonzero(pairs.with(2, integer === 'natural' ? ['count', `${vector}^`] : pairs[2]))),
    ...infix('boolean', RELATIONS, pairs),
    ...infix(bit, matching, pairs),
    ...calls(vector, 'minimum maximum', ...braced(pairs)),
    ...calls(vector, 'shift_left rotate_left rotate_right', `{${vector}}, {count}`),
    ...infix(vector, SHIFTS, [[`${vector}+`, 'distance']]),
    ...valueBound(vector, ['shift_right(@, {count})', '@ sla {distance}', '@ sra {distance}'], vector),
    ...calls(vector, 'resize', `{${vector}}, {size}`, `{${vector}}, {${vector}}`),
    ...calls(vector, fromInteger, `{${integer}}, {size}`, `{${integer}}, {${vector}}`),
    ['integer', `to_integer({${vector}})`],
    ...finds(vector, bit),
  ];
}

const signedAndUnsigned = (bit) => [
  ...numbers('unsigned', bit, 'natural', 'to_unsigned'),
  ...numbers('signed', bit, 'integer', 'to_signed'),
  ...['unsigned', 'signed'].flatMap((vector) => [...logic(vector, bit), ...strings(vector)]),
  ['signed', '-{signed}'],
  ['signed', 'abs {signed}'],
];

function synopsys(vector, count, results, signed) {
  const pairs = [[vector, vector], ...both(vector, 'integer')];
  return [
    ...results.flatMap((result) => [
      ...infix(result, ['+', '-'], [...pairs, ...both(vector, 'std_ulogic')]),
      [result, `{${vector}} * {${vector}}`],
      [result, `+ {${vector}}`],
      ...(signed ? [[result, `- {${vector}}`], ...valueBound(result, ['abs @'], vector)] : []),
    ]),
    ...infix('boolean', RELATIONS, pairs),
    ...calls(vector, 'shl shr', `{${vector}}, {${count}}`),
    ['integer', `conv_integer({${vector}})`],
  ];
}

function fixed(vector, integer, whole) {
  const pairs = [
    [vector, vector],
    ...both(vector, integer),
    ...both(vector, vector === 'ufixed' ? 'magnitude' : 'real'),
  ];
  const [own, real, styles] = [`{${vector}}`, pairs[3][1], '{overflow}, {round}'];
  const sized = (from, rest, format = from === integer ? '{whole_format}' : '{format}') => [
    `{${from}}, ${format}`,
    `{${from}}, ${own}`,
    ...Array(4).fill(`{${from}}, ${format}, ${rest}`),
  ];
  return [
    ...infix(vector, ['+', '-', '*'], pairs),
    ...infix(vector, ['/', 'rem', 'mod'], nonzero(pairs)),
    ...calls(vector, 'divide remainder', `${own}, {${vector}!}, {round}, {guard}`),
    [vector, `modulo(${own}, {${vector}!}, round_style => {round}, guard_bits => {guard})`],
    ...calls(vector, 'reciprocal', `{${vector}!}`, `{${vector}!}, {round}, {guard}`),
    ...infix('boolean', RELATIONS, pairs),
    ...infix('std_ulogic', matching, pairs),
    ...calls(vector, 'minimum maximum', ...braced(pairs)),
    ['boolean', `std_match(${own}, {${vector}=})`],
    ...infix(vector, [...SHIFTS, 'sla', 'sra'], [[`${vector}+`, 'distance']]),
    ...calls(vector, 'shift_left shift_right', `${own}, {count}`),
    [vector, `scalb(${own}, {exponent})`],
    ...calls(vector, 'resize', ...sized(vector, styles)),
    ...calls(
      vector,
      `to_${vector}`,
      ...sized(integer, styles),
      ...sized(whole, styles),
      ...sized(real, `${styles}, {guard}`),
      `{${whole}}`,
    ),
    [vector, `to_${vector}(to_slv(${own}), {${vector}=})`],
    [vector, `to_${vector[0]}fix(std_ulogic_vector'("01101"), 5, {guard})`],
    ...calls(whole, `to_${whole}`, `${own}, {size}, ${styles}`, `${own}, {${whole}}`),
    ...calls('integer', 'to_integer', own, `${own}, ${styles}`),
    ['real', `to_real(${own})`],
    ...calls(vector, 'saturate', '{format}', own),
    ...[...'+*/1rMaX'].flatMap((operation) => [
      ...calls(
        'integer',
        `${vector}_high ${vector}_low`,
        `{format}, '${operation}', {format}`,
        `${own}, '${operation}', ${own}`,
      ),
      ...calls(
        'integer',
        `${vector[0]}fix_high ${vector[0]}fix_low`,
        `{size}, {guard}, '${operation}', {size}, {guard}`,
      ),
    ]),
    ...logic(vector, 'std_ulogic'),
    ...strippers(vector),
    ...strings(vector),
    ...finds(vector, 'std_ulogic'),
    ...calls(vector, 'from_string', '"0110.01_1"', '"101"', '"01101", 2, -2', '"01.101", 1, -3'),
    ...calls(vector, 'from_hstring', '"6A.8"', '"1.C", 1, -2'),
    ...calls(vector, 'from_ostring', '"6.54"', '"1.6", 1, -2'),
  ];
}

const SLV = 'std_ulogic_vector';
/** What the reference's own body makes of a metavalue in rounding, in a remainder or in padding digits is an accident. */
const withPlainBits = ([result, expression]) => [
  result,
  /resize|to_.fixed|to_(un)?signed|to_integer|to_[oh]string|rem|mod/.test(expression)
    ? expression.replace(/(fixed|signed)([!+]?)\}/g, '$1$2#}')
    : expression,
];
const FIXED = [
  ...fixed('ufixed', 'natural', 'unsigned'),
  ...fixed('sfixed', 'integer', 'signed'),
  ...['-{sfixed}', 'abs {sfixed}', 'to_sfixed({ufixed})'].map((expression) => ['sfixed', expression]),
  ['boolean', 'is_negative({sfixed})'],
].map(withPlainBits);
const FIXED_USES = ['numeric_std', 'fixed_float_types'];

/** `uses` are packages of `ieee`. `hasNull` says that the package's own body takes null vectors. */
export const PACKAGES = {
  std_logic_1164: {
    uses: [],
    hasNull: true,
    rows: [
      ...infix('std_ulogic', [...LOGICAL, '?=', '?/='], [['std_ulogic', 'std_ulogic']]),
      ['std_ulogic', 'not {std_ulogic}'],
      ...logic(SLV, 'std_ulogic'),
      ...infix(SLV, SHIFTS, [[`${SLV}+`, 'distance']]),
      ...strippers(SLV),
      ...strings(SLV),
      ...calls('std_ulogic', 'to_x01 to_x01z to_ux01 to_01', '{std_ulogic}', '{bit}'),
      ...calls(SLV, 'to_x01 to_x01z to_ux01 to_01 to_stdlogicvector to_stdulogicvector', '{bit_vector}'),
      ...calls(SLV, 'to_stdlogicvector to_stdulogicvector', `{${SLV}}`),
      ...calls('bit', 'to_bit', '{std_ulogic}', '{std_ulogic}, {bit}'),
      ...calls('bit_vector', 'to_bitvector', `{${SLV}}`, `{${SLV}}, {bit}`),
      ['std_ulogic', 'to_stdulogic({bit})'],
      ['boolean', 'is_x({std_ulogic})'],
      ['std_ulogic', `resolved({${SLV}})`, 'constant'],
    ],
  },
  numeric_std: {
    uses: ['numeric_std'],
    hasNull: true,
    rows: [
      ...signedAndUnsigned('std_ulogic'),
      ...['unsigned', 'signed'].flatMap(strippers),
      ...calls(
        'boolean',
        'std_match',
        '{std_ulogic}, {std_ulogic}',
        ...['unsigned', 'signed', SLV].map((each) => `{${each}}, {${each}=}`),
      ),
    ],
  },
  numeric_bit: { uses: ['numeric_bit'], hasNull: true, element: 'bit', rows: signedAndUnsigned('bit') },
  numeric_std_unsigned: {
    uses: ['numeric_std_unsigned'],
    hasNull: true,
    rows: numbers(SLV, 'std_ulogic', 'natural', 'to_slv'),
  },
  numeric_bit_unsigned: {
    uses: ['numeric_bit_unsigned'],
    hasNull: true,
    rows: numbers('bit_vector', 'bit', 'natural', 'to_bv'),
  },
  std_logic_arith: {
    uses: ['std_logic_arith'],
    rows: [
      ...synopsys('unsigned', 'unsigned', ['unsigned', SLV], false),
      ...synopsys('signed', 'unsigned', ['signed', SLV], true),
      ...['signed', SLV].flatMap((result) => infix(result, ['+', '-', '*'], both('signed', 'unsigned'))),
      ...infix('boolean', RELATIONS, both('signed', 'unsigned')),
      ...calls('integer', 'conv_integer', '{integer}', '{std_ulogic}'),
      ...['unsigned', 'signed', SLV].flatMap((result) =>
        calls(
          result,
          `conv_${result.replace('ulogic', 'logic')}`,
          ...['integer', 'unsigned', 'signed', 'std_ulogic'].map((from) => `{${from}}, {size}`),
        ),
      ),
      ...calls(SLV, 'ext sxt', `{${SLV}}, {size}`),
    ],
  },
  std_logic_unsigned: { uses: ['std_logic_unsigned'], rows: synopsys(SLV, SLV, [SLV], false) },
  std_logic_signed: { uses: ['std_logic_signed'], rows: synopsys(SLV, SLV, [SLV], true) },
  std_logic_misc: {
    uses: ['std_logic_misc'],
    hasNull: true,
    rows: [
      ...LOGICAL.map((operator) => ['std_ulogic', `${operator}_reduce({${SLV}})`]),
      ...calls('std_ulogic', 'strength_map strength_map_z', '{std_ulogic}, {strength}').map((row) => [
        ...row,
        'constant',
      ]),
      ...calls('std_ulogic', 'fun_buf3s fun_buf3sl', '{ux01}, {ux01}, {strength}').map((row) => [...row, 'constant']),
      ...calls('std_ulogic', 'fun_mux2x1 fun_maj23', '{ux01}, {ux01}, {ux01}'),
      ['std_ulogic', 'fun_wiredx({std_ulogic}, {std_ulogic})', 'constant'],
      ['std_ulogic', 'sense({std_ulogic}, {std_ulogic}, {std_ulogic}, {std_ulogic})'],
      [SLV, `sense({${SLV}}, {std_ulogic}, {std_ulogic}, {std_ulogic})`],
      ['bit', 'std_ulogictobit({std_ulogic}, {bit}, {bit}, {bit}, {bit}, true, false, true, true)'],
      ['bit_vector', `std_ulogic_vectortobit_vector({${SLV}}, {bit}, {bit}, {bit}, {bit})`],
    ],
  },
  math_real: {
    uses: ['math_real'],
    rows: [
      ...calls('real', 'sign ceil floor round trunc cbrt sin cos arctan tanh arcsinh', '{real}'),
      ...calls('real', 'sqrt log log2 log10', '{magnitude!}'),
      ...calls('real', 'exp tan sinh cosh arcsin arccos arctanh', '{fraction}'),
      ...calls('real', 'realmax realmin arctan "mod"', '{real}, {real!}'),
      ...['arccosh({magnitude!})', 'log({magnitude!}, 3.0)', '{magnitude!} ** {fraction}', '{size} ** {fraction}'].map(
        (each) => ['real', each],
      ),
      ...'e 1_over_e pi 2_pi 1_over_pi pi_over_2 pi_over_3 pi_over_4 3_pi_over_2 log_of_2 log_of_10 log2_of_e log10_of_e sqrt_2 1_over_sqrt_2 sqrt_pi deg_to_rad rad_to_deg'
        .split(' ')
        .map((name) => ['real', `math_${name}`]),
    ],
  },
  fixed_pkg: { uses: [...FIXED_USES, 'fixed_pkg'], rows: FIXED },
  fixed_generic_pkg: {
    uses: FIXED_USES,
    instance: 'ieee.fixed_generic_pkg generic map (fixed_truncate, fixed_wrap, 1, true)',
    rows: FIXED.filter(([, expression]) => /resize|to_.fixed|to_integer|\/ .{1,2}fixed|\+ /.test(expression)),
  },
};
