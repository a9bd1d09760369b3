/* Sigmix's four-byte messages, for C99 and later. It needs no library, and keeps no state. */
#ifndef SIGMIX_WIRE_H
#define SIGMIX_WIRE_H
/* NOLINTBEGIN(modernize-*, readability-identifier-naming): this is C */

#include <stdint.h>

#define SIGMIX_PORT 7060
#define SIGMIX_MESSAGE_BYTES 4

typedef struct {
  uint8_t target;
  uint8_t function;
  int16_t value;
} sigmix_message;

static inline void sigmix_pack(sigmix_message message, uint8_t bytes[SIGMIX_MESSAGE_BYTES]) {
  bytes[0] = message.target;
  bytes[1] = message.function;
  bytes[2] = (uint8_t)((uint16_t)message.value >> 8);
  bytes[3] = (uint8_t)message.value;
}

static inline sigmix_message sigmix_unpack(const uint8_t bytes[SIGMIX_MESSAGE_BYTES]) {
  const int32_t word = (int32_t)bytes[2] << 8 | bytes[3];
  sigmix_message message;
  message.target = bytes[0];
  message.function = bytes[1];
  message.value = (int16_t)(word > INT16_MAX ? word - 0x10000 : word);
  return message;
}

/* Added to a function, it makes the value a position from 0 to SIGMIX_TOP_POSITION. */
#define SIGMIX_POSITION 0x80
#define SIGMIX_TOP_POSITION 32767

/* A function of any target. The value is the function that is asked about. */
#define SIGMIX_GET 0x7F
/* From the server. The value's high byte is the reason, and its low byte the function. */
#define SIGMIX_REFUSAL 0x7E
#define SIGMIX_NO_SUCH_TARGET 1
#define SIGMIX_NO_SUCH_FUNCTION 2
#define SIGMIX_OUT_OF_RANGE 3
#define SIGMIX_NOT_ALLOWED_NOW 4

/* Target 0, and its functions. */
#define SIGMIX_CONSOLE 0x00
#define SIGMIX_PING 0x01
#define SIGMIX_SUBSCRIBE 0x02
#define SIGMIX_PAGE 0x03
#define SIGMIX_TOUCH 0x0A
#define SIGMIX_RELEASE 0x0B
#define SIGMIX_BANK 0x0C   /* later functions of other targets are in this bank; 0 at first */
#define SIGMIX_CAUSES 0x0D /* 1 has each refusal followed by its cause, as JSON */

/* The bits of a subscription. */
#define SIGMIX_CHANGES 1
#define SIGMIX_METERS 2
#define SIGMIX_POSITIONS 4
#define SIGMIX_ALL_BANKS 8

/* Channel N is the target SIGMIX_CH(N) on the page SIGMIX_PAGE_OF(N). Numbers count from 1. */
#define SIGMIX_PAGE_OF(n) (((n)-1) / 180)
#define SIGMIX_CH(n) (((n)-1) % 180 + 1)

/* The other targets, then each kind's functions, with the words of their values.
 * A function is in bank 0, unless a macro of its name and _BANK gives another. */
/* clang-format off */
/* generated: codes */
#define SIGMIX_AUX(n) (0xC0 + (n) - 1)
#define SIGMIX_MASTER 0xF0
#define SIGMIX_MONITOR 0xF1
#define SIGMIX_GROUP(n) (0xD0 + (n) - 1)
#define SIGMIX_TAPE 0xF2
#define SIGMIX_ANALYSER 0xF4
#define SIGMIX_SCENE 0xF5
#define SIGMIX_AUTOMATION 0xF6
#define SIGMIX_GENERATOR 0xF3
#define SIGMIX_FX(n) (0xF7 + (n) - 1)

#define SIGMIX_OFF (-32768)

#define SIGMIX_CH_FADER 0x01 /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_PAN 0x02 /* -1 to 1; times 10000 */
#define SIGMIX_CH_ON 0x03 /* false or true */
#define SIGMIX_CH_CUT 0x04 /* false or true */
#define SIGMIX_CH_SOLO 0x05 /* false or true */
#define SIGMIX_CH_LINK 0x06 /* false or true */
#define SIGMIX_CH_SOURCE 0x07 /* auto, in, tape, generator, in.N, tape.N, aux.N or fx.N */
#define SIGMIX_CH_SOURCE_IS_AUTO 0
#define SIGMIX_CH_SOURCE_IS_IN 4096
#define SIGMIX_CH_SOURCE_IS_TAPE 8192
#define SIGMIX_CH_SOURCE_IS_GENERATOR 16384
#define SIGMIX_CH_SOURCE_IN(n) (4096 + (n))
#define SIGMIX_CH_SOURCE_TAPE(n) (8192 + (n))
#define SIGMIX_CH_SOURCE_AUX(n) (12288 + (n))
#define SIGMIX_CH_SOURCE_FX(n) (20480 + (n))
#define SIGMIX_CH_DELAY 0x08 /* 0 to 32767 samples */
#define SIGMIX_CH_TRIM 0x09 /* -24 to 24 dB; times 100 */
#define SIGMIX_CH_PHASE 0x0A /* false or true */
#define SIGMIX_CH_FRONTBACK 0x0B /* -1 to 1; times 10000 */
#define SIGMIX_CH_LOWCUT_ON 0x0C /* false or true */
#define SIGMIX_CH_LOWCUT_FREQ 0x0D /* 31.5 to 315 Hz; times 10 */
#define SIGMIX_CH_HIGHCUT_ON 0x0E /* false or true */
#define SIGMIX_CH_HIGHCUT_FREQ 0x0F /* 7500 to 18000 Hz */
#define SIGMIX_CH_GATE_ON 0x10 /* false or true */
#define SIGMIX_CH_GATE_MODE 0x11 /* gate, expand or lift */
#define SIGMIX_CH_GATE_MODE_IS_GATE 0
#define SIGMIX_CH_GATE_MODE_IS_EXPAND 1
#define SIGMIX_CH_GATE_MODE_IS_LIFT 2
#define SIGMIX_CH_GATE_THRESHOLD 0x12 /* -90 to 0 dB; times 100 */
#define SIGMIX_CH_GATE_DEPTH 0x13 /* 0 to 90 dB; times 100 */
#define SIGMIX_CH_GATE_UNMUTE 0x14 /* 0 to 24 dB; times 100 */
#define SIGMIX_CH_GATE_RATIO 0x15 /* 1 to 10; times 100 */
#define SIGMIX_CH_GATE_ATTACK 0x16 /* 0.1 to 100 ms; times 10 */
#define SIGMIX_CH_GATE_HOLD 0x17 /* 0 to 2000 ms; times 10 */
#define SIGMIX_CH_GATE_RELEASE 0x18 /* 5 to 3000 ms; times 10 */
#define SIGMIX_CH_COMPANDER_SYSTEM 0x19 /* off, nicam1, nicam2, nicam3, tdf, rai or j41 */
#define SIGMIX_CH_COMPANDER_SYSTEM_IS_OFF 0
#define SIGMIX_CH_COMPANDER_SYSTEM_IS_NICAM1 1
#define SIGMIX_CH_COMPANDER_SYSTEM_IS_NICAM2 2
#define SIGMIX_CH_COMPANDER_SYSTEM_IS_NICAM3 3
#define SIGMIX_CH_COMPANDER_SYSTEM_IS_TDF 4
#define SIGMIX_CH_COMPANDER_SYSTEM_IS_RAI 5
#define SIGMIX_CH_COMPANDER_SYSTEM_IS_J41 6
#define SIGMIX_CH_COMPANDER_EMPHASIS 0x1A /* false or true */
#define SIGMIX_CH_COMPANDER_PASSES 0x1B /* 1 to 8 */
#define SIGMIX_CH_ARM 0x1C /* false or true */
#define SIGMIX_CH_AUTO 0x1D /* off, read, write, update, touch or latch */
#define SIGMIX_CH_AUTO_IS_OFF 0
#define SIGMIX_CH_AUTO_IS_READ 1
#define SIGMIX_CH_AUTO_IS_WRITE 2
#define SIGMIX_CH_AUTO_IS_UPDATE 3
#define SIGMIX_CH_AUTO_IS_TOUCH 4
#define SIGMIX_CH_AUTO_IS_LATCH 5
#define SIGMIX_CH_SAFE 0x1E /* false or true */
#define SIGMIX_CH_COLOUR 0x1F /* none, red, orange, yellow, green, cyan, blue, purple or pink */
#define SIGMIX_CH_COLOUR_IS_NONE 0
#define SIGMIX_CH_COLOUR_IS_RED 1
#define SIGMIX_CH_COLOUR_IS_ORANGE 2
#define SIGMIX_CH_COLOUR_IS_YELLOW 3
#define SIGMIX_CH_COLOUR_IS_GREEN 4
#define SIGMIX_CH_COLOUR_IS_CYAN 5
#define SIGMIX_CH_COLOUR_IS_BLUE 6
#define SIGMIX_CH_COLOUR_IS_PURPLE 7
#define SIGMIX_CH_COLOUR_IS_PINK 8
#define SIGMIX_CH_COMP_ON 0x20 /* false or true */
#define SIGMIX_CH_COMP_THRESHOLD 0x21 /* -60 to 0 dB; times 100 */
#define SIGMIX_CH_COMP_RATIO 0x22 /* 1 to 50 or limit; times 100 */
#define SIGMIX_CH_COMP_RATIO_IS_LIMIT 32767
#define SIGMIX_CH_COMP_ATTACK 0x23 /* 0.1 to 200 ms; times 10 */
#define SIGMIX_CH_COMP_RELEASE 0x24 /* 5 to 3000 ms; times 10 */
#define SIGMIX_CH_COMP_WAIT 0x25 /* 0 to 100 ms; times 10 */
#define SIGMIX_CH_COMP_KNEE 0x26 /* 0 to 24 dB; times 100 */
#define SIGMIX_CH_COMP_MAKEUP 0x27 /* 0 to 24 dB; times 100 */
#define SIGMIX_CH_COMP_DETECTOR 0x28 /* peak, rms or ppm */
#define SIGMIX_CH_COMP_DETECTOR_IS_PEAK 0
#define SIGMIX_CH_COMP_DETECTOR_IS_RMS 1
#define SIGMIX_CH_COMP_DETECTOR_IS_PPM 2
#define SIGMIX_CH_WORD_BITS 0x2A /* 4 to 24 or off */
#define SIGMIX_CH_WORD_BITS_IS_OFF 32
#define SIGMIX_CH_WORD_MODE 0x2B /* truncate, round or dither */
#define SIGMIX_CH_WORD_MODE_IS_TRUNCATE 0
#define SIGMIX_CH_WORD_MODE_IS_ROUND 1
#define SIGMIX_CH_WORD_MODE_IS_DITHER 2
#define SIGMIX_CH_FIR_ON 0x2C /* false or true */
#define SIGMIX_CH_FIR_TAPS 0x2D /* 0 to 4096 or off */
#define SIGMIX_CH_FIR_TAPS_IS_OFF 0
#define SIGMIX_CH_EQ_DESIGN 0x2E /* matched or bbc */
#define SIGMIX_CH_EQ_DESIGN_IS_MATCHED 0
#define SIGMIX_CH_EQ_DESIGN_IS_BBC 1
#define SIGMIX_CH_EQ_ON 0x2F /* false or true */
#define SIGMIX_CH_EQ_LOW_FREQ 0x30 /* 33 to 370 Hz; times 10 */
#define SIGMIX_CH_EQ_LOW_GAIN 0x31 /* -18 to 18 dB; times 100 */
#define SIGMIX_CH_EQ_LOW_Q 0x32 /* 0.71 or 2; times 100 */
#define SIGMIX_CH_EQ_LOW_TYPE 0x33 /* shelf or bell */
#define SIGMIX_CH_EQ_LOW_TYPE_IS_SHELF 0
#define SIGMIX_CH_EQ_LOW_TYPE_IS_BELL 1
#define SIGMIX_CH_EQ_MID1_FREQ 0x34 /* 190 to 2000 Hz */
#define SIGMIX_CH_EQ_MID1_GAIN 0x35 /* -18 to 18 dB; times 100 */
#define SIGMIX_CH_EQ_MID1_Q 0x36 /* 0.5 to 9; times 100 */
#define SIGMIX_CH_EQ_MID2_FREQ 0x38 /* 800 to 8700 Hz */
#define SIGMIX_CH_EQ_MID2_GAIN 0x39 /* -18 to 18 dB; times 100 */
#define SIGMIX_CH_EQ_MID2_Q 0x3A /* 0.5 to 9; times 100 */
#define SIGMIX_CH_EQ_HIGH_FREQ 0x3C /* 1500 to 17000 Hz */
#define SIGMIX_CH_EQ_HIGH_GAIN 0x3D /* -18 to 18 dB; times 100 */
#define SIGMIX_CH_EQ_HIGH_Q 0x3E /* 0.71 or 2; times 100 */
#define SIGMIX_CH_EQ_HIGH_TYPE 0x3F /* shelf or bell */
#define SIGMIX_CH_EQ_HIGH_TYPE_IS_SHELF 0
#define SIGMIX_CH_EQ_HIGH_TYPE_IS_BELL 1
#define SIGMIX_CH_AUX_1_LEVEL 0x40 /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_AUX_2_LEVEL 0x41 /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_AUX_3_LEVEL 0x42 /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_AUX_4_LEVEL 0x43 /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_AUX_5_LEVEL 0x44 /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_AUX_6_LEVEL 0x45 /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_AUX_7_LEVEL 0x46 /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_AUX_8_LEVEL 0x47 /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_AUX_9_LEVEL 0x48 /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_AUX_10_LEVEL 0x49 /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_AUX_11_LEVEL 0x4A /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_AUX_12_LEVEL 0x4B /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_AUX_13_LEVEL 0x4C /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_AUX_14_LEVEL 0x4D /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_AUX_15_LEVEL 0x4E /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_AUX_16_LEVEL 0x4F /* -90 to 10 dB or off; times 100 */
#define SIGMIX_CH_AUX_1_PRE 0x50 /* false or true */
#define SIGMIX_CH_AUX_2_PRE 0x51 /* false or true */
#define SIGMIX_CH_AUX_3_PRE 0x52 /* false or true */
#define SIGMIX_CH_AUX_4_PRE 0x53 /* false or true */
#define SIGMIX_CH_AUX_5_PRE 0x54 /* false or true */
#define SIGMIX_CH_AUX_6_PRE 0x55 /* false or true */
#define SIGMIX_CH_AUX_7_PRE 0x56 /* false or true */
#define SIGMIX_CH_AUX_8_PRE 0x57 /* false or true */
#define SIGMIX_CH_AUX_9_PRE 0x58 /* false or true */
#define SIGMIX_CH_AUX_10_PRE 0x59 /* false or true */
#define SIGMIX_CH_AUX_11_PRE 0x5A /* false or true */
#define SIGMIX_CH_AUX_12_PRE 0x5B /* false or true */
#define SIGMIX_CH_AUX_13_PRE 0x5C /* false or true */
#define SIGMIX_CH_AUX_14_PRE 0x5D /* false or true */
#define SIGMIX_CH_AUX_15_PRE 0x5E /* false or true */
#define SIGMIX_CH_AUX_16_PRE 0x5F /* false or true */
#define SIGMIX_CH_GROUP_1 0x60 /* false or true */
#define SIGMIX_CH_GROUP_2 0x61 /* false or true */
#define SIGMIX_CH_GROUP_3 0x62 /* false or true */
#define SIGMIX_CH_GROUP_4 0x63 /* false or true */
#define SIGMIX_CH_GROUP_5 0x64 /* false or true */
#define SIGMIX_CH_GROUP_6 0x65 /* false or true */
#define SIGMIX_CH_GROUP_7 0x66 /* false or true */
#define SIGMIX_CH_GROUP_8 0x67 /* false or true */
#define SIGMIX_CH_GROUP_9 0x68 /* false or true */
#define SIGMIX_CH_GROUP_10 0x69 /* false or true */
#define SIGMIX_CH_GROUP_11 0x6A /* false or true */
#define SIGMIX_CH_GROUP_12 0x6B /* false or true */
#define SIGMIX_CH_GROUP_13 0x6C /* false or true */
#define SIGMIX_CH_GROUP_14 0x6D /* false or true */
#define SIGMIX_CH_GROUP_15 0x6E /* false or true */
#define SIGMIX_CH_GROUP_16 0x6F /* false or true */
#define SIGMIX_CH_AUX_1_ON 0x20 /* false or true */
#define SIGMIX_CH_AUX_1_ON_BANK 1
#define SIGMIX_CH_AUX_2_ON 0x21 /* false or true */
#define SIGMIX_CH_AUX_2_ON_BANK 1
#define SIGMIX_CH_AUX_3_ON 0x22 /* false or true */
#define SIGMIX_CH_AUX_3_ON_BANK 1
#define SIGMIX_CH_AUX_4_ON 0x23 /* false or true */
#define SIGMIX_CH_AUX_4_ON_BANK 1
#define SIGMIX_CH_AUX_5_ON 0x24 /* false or true */
#define SIGMIX_CH_AUX_5_ON_BANK 1
#define SIGMIX_CH_AUX_6_ON 0x25 /* false or true */
#define SIGMIX_CH_AUX_6_ON_BANK 1
#define SIGMIX_CH_AUX_7_ON 0x26 /* false or true */
#define SIGMIX_CH_AUX_7_ON_BANK 1
#define SIGMIX_CH_AUX_8_ON 0x27 /* false or true */
#define SIGMIX_CH_AUX_8_ON_BANK 1
#define SIGMIX_CH_AUX_9_ON 0x28 /* false or true */
#define SIGMIX_CH_AUX_9_ON_BANK 1
#define SIGMIX_CH_AUX_10_ON 0x29 /* false or true */
#define SIGMIX_CH_AUX_10_ON_BANK 1
#define SIGMIX_CH_AUX_11_ON 0x2A /* false or true */
#define SIGMIX_CH_AUX_11_ON_BANK 1
#define SIGMIX_CH_AUX_12_ON 0x2B /* false or true */
#define SIGMIX_CH_AUX_12_ON_BANK 1
#define SIGMIX_CH_AUX_13_ON 0x2C /* false or true */
#define SIGMIX_CH_AUX_13_ON_BANK 1
#define SIGMIX_CH_AUX_14_ON 0x2D /* false or true */
#define SIGMIX_CH_AUX_14_ON_BANK 1
#define SIGMIX_CH_AUX_15_ON 0x2E /* false or true */
#define SIGMIX_CH_AUX_15_ON_BANK 1
#define SIGMIX_CH_AUX_16_ON 0x2F /* false or true */
#define SIGMIX_CH_AUX_16_ON_BANK 1
#define SIGMIX_CH_METER_PEAK 0x70
#define SIGMIX_CH_METER_CLIP 0x71
#define SIGMIX_CH_METER_BBC 0x72
#define SIGMIX_CH_METER_DIN 0x73
#define SIGMIX_CH_METER_VU 0x74
#define SIGMIX_CH_METER_GATE 0x75
#define SIGMIX_CH_METER_COMP 0x76
#define SIGMIX_CH_METER_INPUT 0x77

#define SIGMIX_BUS_FADER 0x01 /* -90 to 10 dB or off; times 100 */
#define SIGMIX_BUS_ON 0x03 /* false or true */
#define SIGMIX_BUS_AUTO 0x1D /* off, read, write, update, touch or latch */
#define SIGMIX_BUS_AUTO_IS_OFF 0
#define SIGMIX_BUS_AUTO_IS_READ 1
#define SIGMIX_BUS_AUTO_IS_WRITE 2
#define SIGMIX_BUS_AUTO_IS_UPDATE 3
#define SIGMIX_BUS_AUTO_IS_TOUCH 4
#define SIGMIX_BUS_AUTO_IS_LATCH 5
#define SIGMIX_BUS_SAFE 0x1E /* false or true */
#define SIGMIX_BUS_COLOUR 0x1F /* none, red, orange, yellow, green, cyan, blue, purple or pink */
#define SIGMIX_BUS_COLOUR_IS_NONE 0
#define SIGMIX_BUS_COLOUR_IS_RED 1
#define SIGMIX_BUS_COLOUR_IS_ORANGE 2
#define SIGMIX_BUS_COLOUR_IS_YELLOW 3
#define SIGMIX_BUS_COLOUR_IS_GREEN 4
#define SIGMIX_BUS_COLOUR_IS_CYAN 5
#define SIGMIX_BUS_COLOUR_IS_BLUE 6
#define SIGMIX_BUS_COLOUR_IS_PURPLE 7
#define SIGMIX_BUS_COLOUR_IS_PINK 8
#define SIGMIX_BUS_COMP_ON 0x20 /* false or true */
#define SIGMIX_BUS_COMP_THRESHOLD 0x21 /* -60 to 0 dB; times 100 */
#define SIGMIX_BUS_COMP_RATIO 0x22 /* 1 to 50 or limit; times 100 */
#define SIGMIX_BUS_COMP_RATIO_IS_LIMIT 32767
#define SIGMIX_BUS_COMP_ATTACK 0x23 /* 0.1 to 200 ms; times 10 */
#define SIGMIX_BUS_COMP_RELEASE 0x24 /* 5 to 3000 ms; times 10 */
#define SIGMIX_BUS_COMP_WAIT 0x25 /* 0 to 100 ms; times 10 */
#define SIGMIX_BUS_COMP_KNEE 0x26 /* 0 to 24 dB; times 100 */
#define SIGMIX_BUS_COMP_MAKEUP 0x27 /* 0 to 24 dB; times 100 */
#define SIGMIX_BUS_COMP_DETECTOR 0x28 /* peak, rms or ppm */
#define SIGMIX_BUS_COMP_DETECTOR_IS_PEAK 0
#define SIGMIX_BUS_COMP_DETECTOR_IS_RMS 1
#define SIGMIX_BUS_COMP_DETECTOR_IS_PPM 2
#define SIGMIX_BUS_EQ_DESIGN 0x2E /* matched or bbc */
#define SIGMIX_BUS_EQ_DESIGN_IS_MATCHED 0
#define SIGMIX_BUS_EQ_DESIGN_IS_BBC 1
#define SIGMIX_BUS_EQ_ON 0x2F /* false or true */
#define SIGMIX_BUS_EQ_LOW_FREQ 0x30 /* 33 to 370 Hz; times 10 */
#define SIGMIX_BUS_EQ_LOW_GAIN 0x31 /* -18 to 18 dB; times 100 */
#define SIGMIX_BUS_EQ_LOW_Q 0x32 /* 0.71 or 2; times 100 */
#define SIGMIX_BUS_EQ_LOW_TYPE 0x33 /* shelf or bell */
#define SIGMIX_BUS_EQ_LOW_TYPE_IS_SHELF 0
#define SIGMIX_BUS_EQ_LOW_TYPE_IS_BELL 1
#define SIGMIX_BUS_EQ_MID1_FREQ 0x34 /* 190 to 2000 Hz */
#define SIGMIX_BUS_EQ_MID1_GAIN 0x35 /* -18 to 18 dB; times 100 */
#define SIGMIX_BUS_EQ_MID1_Q 0x36 /* 0.5 to 9; times 100 */
#define SIGMIX_BUS_EQ_MID2_FREQ 0x38 /* 800 to 8700 Hz */
#define SIGMIX_BUS_EQ_MID2_GAIN 0x39 /* -18 to 18 dB; times 100 */
#define SIGMIX_BUS_EQ_MID2_Q 0x3A /* 0.5 to 9; times 100 */
#define SIGMIX_BUS_EQ_HIGH_FREQ 0x3C /* 1500 to 17000 Hz */
#define SIGMIX_BUS_EQ_HIGH_GAIN 0x3D /* -18 to 18 dB; times 100 */
#define SIGMIX_BUS_EQ_HIGH_Q 0x3E /* 0.71 or 2; times 100 */
#define SIGMIX_BUS_EQ_HIGH_TYPE 0x3F /* shelf or bell */
#define SIGMIX_BUS_EQ_HIGH_TYPE_IS_SHELF 0
#define SIGMIX_BUS_EQ_HIGH_TYPE_IS_BELL 1
#define SIGMIX_BUS_BITS 0x60 /* 16 to 24 or float */
#define SIGMIX_BUS_BITS_IS_FLOAT 32
#define SIGMIX_BUS_DITHER 0x61 /* off, tpdf or shaped */
#define SIGMIX_BUS_DITHER_IS_OFF 0
#define SIGMIX_BUS_DITHER_IS_TPDF 1
#define SIGMIX_BUS_DITHER_IS_SHAPED 2
#define SIGMIX_BUS_METER_REAR_RIGHT_PEAK 0x50
#define SIGMIX_BUS_METER_REAR_RIGHT_CLIP 0x51
#define SIGMIX_BUS_METER_REAR_RIGHT_BBC 0x52
#define SIGMIX_BUS_METER_REAR_RIGHT_DIN 0x53
#define SIGMIX_BUS_METER_REAR_RIGHT_VU 0x54
#define SIGMIX_BUS_METER_REAR_LEFT_PEAK 0x58
#define SIGMIX_BUS_METER_REAR_LEFT_CLIP 0x59
#define SIGMIX_BUS_METER_REAR_LEFT_BBC 0x5A
#define SIGMIX_BUS_METER_REAR_LEFT_DIN 0x5B
#define SIGMIX_BUS_METER_REAR_LEFT_VU 0x5C
#define SIGMIX_BUS_METER_RIGHT_PEAK 0x68
#define SIGMIX_BUS_METER_RIGHT_CLIP 0x69
#define SIGMIX_BUS_METER_RIGHT_BBC 0x6A
#define SIGMIX_BUS_METER_RIGHT_DIN 0x6B
#define SIGMIX_BUS_METER_RIGHT_VU 0x6C
#define SIGMIX_BUS_METER_PEAK 0x70
#define SIGMIX_BUS_METER_CLIP 0x71
#define SIGMIX_BUS_METER_BBC 0x72
#define SIGMIX_BUS_METER_DIN 0x73
#define SIGMIX_BUS_METER_VU 0x74
#define SIGMIX_BUS_METER_COMP 0x76
#define SIGMIX_BUS_LOUDNESS_MOMENTARY 0x78
#define SIGMIX_BUS_LOUDNESS_SHORT 0x79
#define SIGMIX_BUS_LOUDNESS_INTEGRATED 0x7A
#define SIGMIX_BUS_LOUDNESS_RANGE 0x7B
#define SIGMIX_BUS_METER_TRUEPEAK 0x7C

#define SIGMIX_GROUP_FADER 0x01 /* -90 to 10 dB or off; times 100 */
#define SIGMIX_GROUP_ON 0x03 /* false or true */
#define SIGMIX_GROUP_SOLO 0x05 /* false or true */
#define SIGMIX_GROUP_AUTO 0x1D /* off, read, write, update, touch or latch */
#define SIGMIX_GROUP_AUTO_IS_OFF 0
#define SIGMIX_GROUP_AUTO_IS_READ 1
#define SIGMIX_GROUP_AUTO_IS_WRITE 2
#define SIGMIX_GROUP_AUTO_IS_UPDATE 3
#define SIGMIX_GROUP_AUTO_IS_TOUCH 4
#define SIGMIX_GROUP_AUTO_IS_LATCH 5
#define SIGMIX_GROUP_SAFE 0x1E /* false or true */
#define SIGMIX_GROUP_COLOUR 0x1F /* none, red, orange, yellow, green, cyan, blue, purple or pink */
#define SIGMIX_GROUP_COLOUR_IS_NONE 0
#define SIGMIX_GROUP_COLOUR_IS_RED 1
#define SIGMIX_GROUP_COLOUR_IS_ORANGE 2
#define SIGMIX_GROUP_COLOUR_IS_YELLOW 3
#define SIGMIX_GROUP_COLOUR_IS_GREEN 4
#define SIGMIX_GROUP_COLOUR_IS_CYAN 5
#define SIGMIX_GROUP_COLOUR_IS_BLUE 6
#define SIGMIX_GROUP_COLOUR_IS_PURPLE 7
#define SIGMIX_GROUP_COLOUR_IS_PINK 8

#define SIGMIX_TAPE_PLAY 0x01 /* false or true */
#define SIGMIX_TAPE_LOCATE 0x02 /* 0 to 32767 */
#define SIGMIX_TAPE_FPS 0x03 /* 24, 25, 29.97 or 30; times 100 */
#define SIGMIX_TAPE_LTC 0x04 /* 0 to 1920 */
#define SIGMIX_TAPE_ORIGIN 0x05 /* 0 to 1439 */
#define SIGMIX_TAPE_SPEED 0x06 /* -30 to 30; times 1000 */
#define SIGMIX_TAPE_JOG 0x07 /* -3000 to 3000 ms; times 10 */
#define SIGMIX_TAPE_QUALITY 0x08 /* bandlimited or linear */
#define SIGMIX_TAPE_QUALITY_IS_BANDLIMITED 0
#define SIGMIX_TAPE_QUALITY_IS_LINEAR 1
#define SIGMIX_TAPE_RECORD 0x09 /* false or true */
#define SIGMIX_TAPE_PUNCH 0x0A /* off, on or rehearse */
#define SIGMIX_TAPE_PUNCH_IS_OFF 0
#define SIGMIX_TAPE_PUNCH_IS_ON 1
#define SIGMIX_TAPE_PUNCH_IS_REHEARSE 2
#define SIGMIX_TAPE_REPEAT 0x0B /* false or true */
#define SIGMIX_TAPE_MARK 0x0C /* 0 to 1 */
#define SIGMIX_TAPE_MARKER 0x0D /* 0 to 32767 */
#define SIGMIX_TAPE_SKIP 0x0E /* -1 to 1 */
#define SIGMIX_TAPE_LAG 0x0F /* 0 to 32767 samples */
#define SIGMIX_TAPE_LOOP_ON 0x20 /* false or true */
#define SIGMIX_TAPE_LOOP_WRAP 0x21 /* crossfade or pause */
#define SIGMIX_TAPE_LOOP_WRAP_IS_CROSSFADE 0
#define SIGMIX_TAPE_LOOP_WRAP_IS_PAUSE 1
#define SIGMIX_TAPE_LOOP_CROSSFADE 0x22 /* 0 to 3000 ms; times 10 */
#define SIGMIX_TAPE_LOOP_PAUSE 0x23 /* 0 to 3000 ms; times 10 */
#define SIGMIX_TAPE_LOOP_FADEIN 0x24 /* 0 to 3000 ms; times 10 */
#define SIGMIX_TAPE_LOOP_FADEOUT 0x25 /* 0 to 3000 ms; times 10 */
#define SIGMIX_TAPE_IN 0x28 /* 0 to 1 */
#define SIGMIX_TAPE_OUT 0x29 /* 0 to 1 */
#define SIGMIX_TAPE_LOOP_FROM 0x2A /* 0 to 1 */
#define SIGMIX_TAPE_LOOP_TO 0x2B /* 0 to 1 */
#define SIGMIX_TAPE_PREROLL 0x2C /* 0 to 60 s; times 100 */
#define SIGMIX_TAPE_POSTROLL 0x2D /* 0 to 60 s; times 100 */
#define SIGMIX_TAPE_REHEARSE 0x2E /* 0 to 32767 */
#define SIGMIX_TAPE_TIME_MINUTES 0x10
#define SIGMIX_TAPE_TIME_SECONDS 0x11
#define SIGMIX_TAPE_TIME_RUNNING 0x12

#define SIGMIX_ANALYSER_SOURCE 0x01 /* sum, left or right */
#define SIGMIX_ANALYSER_SOURCE_IS_SUM 0
#define SIGMIX_ANALYSER_SOURCE_IS_LEFT 1
#define SIGMIX_ANALYSER_SOURCE_IS_RIGHT 2
#define SIGMIX_ANALYSER_TOP 0x02 /* 200, 2000 or 20000 */
#define SIGMIX_ANALYSER_FLOOR 0x03 /* -180, -90 or -60 */
#define SIGMIX_ANALYSER_CAPTURE 0x04 /* off, a or b */
#define SIGMIX_ANALYSER_CAPTURE_IS_OFF 0
#define SIGMIX_ANALYSER_CAPTURE_IS_A 1
#define SIGMIX_ANALYSER_CAPTURE_IS_B 2

#define SIGMIX_SCENE_STORE 0x01 /* 0 to 999 */
#define SIGMIX_SCENE_RECALL 0x02 /* 0 to 999 */
#define SIGMIX_SCENE_DELETE 0x03 /* 0 to 999 */
#define SIGMIX_SCENE_FADE 0x04 /* 0 to 300 s; times 100 */
#define SIGMIX_SCENE_UNDO 0x08 /* 0 to 1 */
#define SIGMIX_SCENE_REDO 0x09 /* 0 to 1 */

#define SIGMIX_AUTOMATION_TAKE 0x01 /* 0 to 32767 */
#define SIGMIX_AUTOMATION_COMPARE 0x02 /* false or true */
#define SIGMIX_AUTOMATION_KEEP 0x03 /* 0 to 32767 */
#define SIGMIX_AUTOMATION_DROP 0x04 /* 0 to 32767 */

#define SIGMIX_GENERATOR_LEVEL 0x01 /* -90 to 0 dB; times 100 */
#define SIGMIX_GENERATOR_KIND 0x02 /* sine, white, pink, sweep, impulse, burst or notes */
#define SIGMIX_GENERATOR_KIND_IS_SINE 0
#define SIGMIX_GENERATOR_KIND_IS_WHITE 1
#define SIGMIX_GENERATOR_KIND_IS_PINK 2
#define SIGMIX_GENERATOR_KIND_IS_SWEEP 3
#define SIGMIX_GENERATOR_KIND_IS_IMPULSE 4
#define SIGMIX_GENERATOR_KIND_IS_BURST 5
#define SIGMIX_GENERATOR_KIND_IS_NOTES 6
#define SIGMIX_GENERATOR_ON 0x03 /* false or true */
#define SIGMIX_GENERATOR_FREQ 0x04 /* 1 to 24000 Hz */
#define SIGMIX_GENERATOR_PERIOD 0x05 /* 0.01 to 30 s; times 1000 */
#define SIGMIX_GENERATOR_SWEEP_FROM 0x06 /* 1 to 24000 Hz */
#define SIGMIX_GENERATOR_SWEEP_TO 0x07 /* 1 to 24000 Hz */
#define SIGMIX_GENERATOR_BURST 0x08 /* 0.1 to 3000 ms; times 10 */
#define SIGMIX_GENERATOR_ATTACK 0x09 /* 0 to 3000 ms; times 10 */
#define SIGMIX_GENERATOR_DECAY 0x0A /* 0.01 to 30 s; times 1000 */
#define SIGMIX_GENERATOR_NOTE_1 0x10 /* -48 to 48 or rest */
#define SIGMIX_GENERATOR_NOTE_1_IS_REST 127
#define SIGMIX_GENERATOR_NOTE_2 0x11 /* -48 to 48 or rest */
#define SIGMIX_GENERATOR_NOTE_2_IS_REST 127
#define SIGMIX_GENERATOR_NOTE_3 0x12 /* -48 to 48 or rest */
#define SIGMIX_GENERATOR_NOTE_3_IS_REST 127
#define SIGMIX_GENERATOR_NOTE_4 0x13 /* -48 to 48 or rest */
#define SIGMIX_GENERATOR_NOTE_4_IS_REST 127
#define SIGMIX_GENERATOR_NOTE_5 0x14 /* -48 to 48 or rest */
#define SIGMIX_GENERATOR_NOTE_5_IS_REST 127
#define SIGMIX_GENERATOR_NOTE_6 0x15 /* -48 to 48 or rest */
#define SIGMIX_GENERATOR_NOTE_6_IS_REST 127
#define SIGMIX_GENERATOR_NOTE_7 0x16 /* -48 to 48 or rest */
#define SIGMIX_GENERATOR_NOTE_7_IS_REST 127
#define SIGMIX_GENERATOR_NOTE_8 0x17 /* -48 to 48 or rest */
#define SIGMIX_GENERATOR_NOTE_8_IS_REST 127
#define SIGMIX_GENERATOR_AUTO 0x1D /* off, read, write, update, touch or latch */
#define SIGMIX_GENERATOR_AUTO_IS_OFF 0
#define SIGMIX_GENERATOR_AUTO_IS_READ 1
#define SIGMIX_GENERATOR_AUTO_IS_WRITE 2
#define SIGMIX_GENERATOR_AUTO_IS_UPDATE 3
#define SIGMIX_GENERATOR_AUTO_IS_TOUCH 4
#define SIGMIX_GENERATOR_AUTO_IS_LATCH 5
#define SIGMIX_GENERATOR_SAFE 0x1E /* false or true */
#define SIGMIX_GENERATOR_COLOUR 0x1F /* none, red, orange, yellow, green, cyan, blue, purple or pink */
#define SIGMIX_GENERATOR_COLOUR_IS_NONE 0
#define SIGMIX_GENERATOR_COLOUR_IS_RED 1
#define SIGMIX_GENERATOR_COLOUR_IS_ORANGE 2
#define SIGMIX_GENERATOR_COLOUR_IS_YELLOW 3
#define SIGMIX_GENERATOR_COLOUR_IS_GREEN 4
#define SIGMIX_GENERATOR_COLOUR_IS_CYAN 5
#define SIGMIX_GENERATOR_COLOUR_IS_BLUE 6
#define SIGMIX_GENERATOR_COLOUR_IS_PURPLE 7
#define SIGMIX_GENERATOR_COLOUR_IS_PINK 8

#define SIGMIX_FX_TYPE 0x01 /* off, echo or reverb */
#define SIGMIX_FX_TYPE_IS_OFF 0
#define SIGMIX_FX_TYPE_IS_ECHO 1
#define SIGMIX_FX_TYPE_IS_REVERB 2
#define SIGMIX_FX_AUX 0x02 /* 1 to 16 */
#define SIGMIX_FX_ECHO_TIME 0x10 /* 10 to 2000 ms; times 10 */
#define SIGMIX_FX_ECHO_FEEDBACK 0x11 /* 0 to 0.98; times 1000 */
#define SIGMIX_FX_ECHO_DAMPING 0x12 /* 0 to 1; times 1000 */
#define SIGMIX_FX_ECHO_PINGPONG 0x13 /* false or true */
#define SIGMIX_FX_AUTO 0x1D /* off, read, write, update, touch or latch */
#define SIGMIX_FX_AUTO_IS_OFF 0
#define SIGMIX_FX_AUTO_IS_READ 1
#define SIGMIX_FX_AUTO_IS_WRITE 2
#define SIGMIX_FX_AUTO_IS_UPDATE 3
#define SIGMIX_FX_AUTO_IS_TOUCH 4
#define SIGMIX_FX_AUTO_IS_LATCH 5
#define SIGMIX_FX_SAFE 0x1E /* false or true */
#define SIGMIX_FX_COLOUR 0x1F /* none, red, orange, yellow, green, cyan, blue, purple or pink */
#define SIGMIX_FX_COLOUR_IS_NONE 0
#define SIGMIX_FX_COLOUR_IS_RED 1
#define SIGMIX_FX_COLOUR_IS_ORANGE 2
#define SIGMIX_FX_COLOUR_IS_YELLOW 3
#define SIGMIX_FX_COLOUR_IS_GREEN 4
#define SIGMIX_FX_COLOUR_IS_CYAN 5
#define SIGMIX_FX_COLOUR_IS_BLUE 6
#define SIGMIX_FX_COLOUR_IS_PURPLE 7
#define SIGMIX_FX_COLOUR_IS_PINK 8
#define SIGMIX_FX_REVERB_PREDELAY 0x20 /* 0 to 500 ms; times 10 */
#define SIGMIX_FX_REVERB_DECAY 0x21 /* 0.2 to 30 s; times 1000 */
#define SIGMIX_FX_REVERB_SIZE 0x22 /* 0 to 1; times 1000 */
#define SIGMIX_FX_REVERB_DAMPING 0x23 /* 0 to 1; times 1000 */
/* end */
/* clang-format on */

/* NOLINTEND(modernize-*, readability-identifier-naming) */
#endif
